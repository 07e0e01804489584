#define_import_path ocean::sea

struct Sea {
    depth: f32, // @default: 6
}
