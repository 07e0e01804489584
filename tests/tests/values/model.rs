//! Random runs of edits, saves of shaders, renames, restarts and damage, with up to two running
//! copies. No tuned value may reach another control, or go missing without a message.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use fastrand::Rng;
use tweakgen_core::{Editor, ErrorKind};

use crate::shader::{self, Params};

/// Each use of a file costs far more under Wine.
const SEEDS: u64 = if cfg!(windows) { 8 } else { 150 };
const STEPS: usize = 60;
/// All have the same paths, and two have one stem.
const FILES: [&str; 3] = ["a.wgsl", "fx/a.wgsl", "b.wgsl"];

/// A shader's position, and a number that its member keeps through renames.
type MemberId = (usize, u32);

struct Member {
    id: MemberId,
    name: String,
    was: Option<String>,
    default: f64,
}

struct Shader {
    file: String,
    members: Vec<Member>,
    names_used: u32,
    params: Option<Params>,
}

/// What the next run has to make of a member's latest tuned value.
#[derive(Clone, Debug)]
struct Promise {
    value: f64,
    /// The running copies that can write it again.
    holders: BTreeSet<u32>,
    /// Whether the saved state has been destroyed since a holder last wrote it.
    needs_holder: bool,
    /// Whether it is saved under a name that the member no longer has.
    is_under_former_name: bool,
}

struct RunningCopy {
    id: u32,
    editor: Editor,
    shown: BTreeMap<usize, Params>,
    /// The values that it must go on showing.
    tuned: BTreeMap<MemberId, f64>,
    seconds: f64,
}

impl RunningCopy {
    /// A frame that is late enough for any edit to be saved.
    fn frame(&mut self) {
        self.seconds += 1.0;
        self.editor.begin_frame_at(self.seconds, false);
        for params in self.shown.values_mut() {
            let (sections, _) = self.editor.state_mut().pull_values(params);
            self.editor.state_mut().push_values(&sections, params);
        }
    }
}

struct World {
    root: tempfile::TempDir,
    rng: Rng,
    shaders: Vec<Shader>,
    copies: Vec<RunningCopy>,
    promises: BTreeMap<MemberId, Promise>,
    /// Every value that was ever tuned is different, so a value tells whose it is.
    tuned_for: BTreeMap<u32, MemberId>,
    count: u32,
    log: Vec<String>,
}

impl World {
    fn new(seed: u64) -> Self {
        let shader = |file: &str| Shader {
            file: file.into(),
            members: Vec::new(),
            names_used: 0,
            params: None,
        };
        let mut world = Self {
            root: tempfile::tempdir().unwrap(),
            rng: Rng::with_seed(seed),
            shaders: FILES.map(shader).into(),
            copies: Vec::new(),
            promises: BTreeMap::new(),
            tuned_for: BTreeMap::new(),
            count: 0,
            log: vec![format!("seed {seed}")],
        };
        for shader in 0..FILES.len() {
            (0..2).for_each(|_| world.add_member(shader));
            world.save_shader(shader);
        }
        world
    }

    fn folder(&self) -> PathBuf {
        self.root.path().join(".tweakgen")
    }

    fn next(&mut self) -> u32 {
        self.count += 1;
        self.count
    }

    fn new_name(&mut self, shader: usize) -> String {
        self.shaders[shader].names_used += 1;
        format!("m{}", self.shaders[shader].names_used)
    }

    fn add_member(&mut self, shader: usize) {
        let member = Member {
            id: (shader, self.next()),
            name: self.new_name(shader),
            was: None,
            default: 0.0,
        };
        self.shaders[shader].members.push(member);
    }

    /// The copies that show the shader reload it.
    fn save_shader(&mut self, index: usize) {
        let revision = self.next().into();
        let shader = &mut self.shaders[index];
        let line = |Member { name, was, default, .. }: &Member| {
            let was = was.iter().map(|old| format!("@was: {old}")).collect::<String>();
            format!("{name}: f32, // @default: {default} {was}\n")
        };
        shader::save(
            self.root.path(),
            &shader.file,
            &shader.members.iter().map(line).collect::<String>(),
        );
        let params = shader.params.insert(Params::read(self.root.path(), &shader.file, revision));
        self.rng.shuffle(&mut self.copies);
        for copy in &mut self.copies {
            if let Some(shown) = copy.shown.get_mut(&index) {
                *shown = params.clone();
                copy.frame();
            }
        }
    }

    fn edit_shader(&mut self, index: usize) {
        let position = self.rng.usize(..self.shaders[index].members.len());
        let Member { id, was, .. } = &self.shaders[index].members[position];
        let (id, has_tag) = (*id, was.is_some());
        match self.rng.u32(..5) {
            0 => self.add_member(index),
            1 => self.rng.shuffle(&mut self.shaders[index].members),
            2 => self.shaders[index].members[position].default -= 1.0,
            _ if has_tag => {
                self.log.push(format!("remove the @was of {id:?}"));
                self.shaders[index].members[position].was = None;
                // With no run in between the value is an orphan, which stays in the file.
                if let Some(orphan) = self.promises.get(&id).filter(|it| it.is_under_former_name) {
                    assert!(
                        orphan.needs_holder || self.is_on_disk(orphan.value),
                        "{:#?}",
                        self.log
                    );
                    self.promises.remove(&id);
                }
            }
            _ => {
                let name = self.new_name(index);
                self.log.push(format!("rename {id:?} to {name}"));
                let member = &mut self.shaders[index].members[position];
                member.was = Some(std::mem::replace(&mut member.name, name));
                if let Some(promise) = self.promises.get_mut(&id) {
                    let movers = self
                        .copies
                        .iter()
                        .filter(|it| it.shown.contains_key(&index))
                        .map(|it| it.id);
                    let movers: BTreeSet<_> =
                        movers.filter(|it| promise.holders.contains(it)).collect();
                    promise.is_under_former_name = movers.is_empty();
                    if !movers.is_empty() {
                        promise.holders = movers;
                    }
                }
            }
        }
        self.log.push(format!("save shader {index}"));
        self.save_shader(index);
    }

    /// The values of the old file stay saved, and the next run of the new file says so.
    fn rename_file(&mut self, index: usize) {
        let file = format!("renamed{}.wgsl", self.next());
        self.log.push(format!("rename shader {index} to {file}"));
        let left = self.promises.extract_if(.., |id, _| id.0 == index).map(|(_, it)| it.value);
        let left: Vec<_> = left.collect();
        self.shaders[index].file = file;
        self.save_shader(index);
        self.start(&[index]);
        let is_named = |it: &tweakgen_core::Error| {
            matches!(it.kind(), ErrorKind::OtherShader | ErrorKind::UnknownControl)
        };
        assert!(
            left.is_empty() || self.copies[0].editor.messages().iter().any(is_named),
            "{:#?}",
            self.log
        );
        self.quit(0);
        assert!(left.iter().all(|&value| self.is_on_disk(value)), "{:#?}", self.log);
    }

    fn start(&mut self, shaders: &[usize]) {
        let id = self.next();
        self.log.push(format!("start {id} with {shaders:?}"));
        let shown =
            shaders.iter().map(|&it| (it, self.shaders[it].params.clone().unwrap())).collect();
        let mut copy =
            RunningCopy { id, editor: Editor::new(), shown, tuned: BTreeMap::new(), seconds: 0.0 };
        copy.editor.persist(self.folder());
        (0..2).for_each(|_| copy.frame());
        for (member, promise) in self.promises.iter_mut().filter(|(_, it)| !it.needs_holder) {
            if shaders.contains(&member.0) {
                copy.tuned.insert(*member, promise.value);
                if std::mem::take(&mut promise.is_under_former_name) {
                    promise.holders.clear();
                }
            }
            promise.holders.insert(id);
        }
        self.copies.push(copy);
    }

    fn quit(&mut self, position: usize) {
        let id = self.copies.remove(position).id;
        self.log.push(format!("quit {id}"));
        for promise in self.promises.values_mut() {
            if promise.holders.remove(&id) {
                promise.needs_holder = false;
            }
        }
    }

    fn edit(&mut self, position: usize) {
        let index = *self.rng.choice(self.copies[position].shown.keys()).unwrap();
        let (number, is_reset) = (self.next(), self.rng.u32(..5) == 0);
        let (shader, copy) = (&self.shaders[index], &mut self.copies[position]);
        let member = self.rng.choice(&shader.members).unwrap();
        let path = format!("{}::params.{}", shader.file, member.name);
        self.log.push(format!("{} sets {path} to {:?}", copy.id, (!is_reset).then_some(number)));
        if is_reset {
            copy.editor.reset(&path).unwrap();
            copy.tuned.remove(&member.id);
            self.promises.remove(&member.id);
        } else {
            copy.editor.set(&path, number).unwrap();
            let (value, holders) = (number.into(), [copy.id].into());
            copy.tuned.insert(member.id, value);
            self.tuned_for.insert(number, member.id);
            self.promises.insert(
                member.id,
                Promise { value, holders, needs_holder: false, is_under_former_name: false },
            );
        }
        copy.frame();
    }

    fn state_files(&self) -> Vec<PathBuf> {
        let files = fs::read_dir(self.folder()).into_iter().flatten().map(|it| it.unwrap().path());
        let mut files: Vec<_> =
            files.filter(|it| it.extension().is_some_and(|it| it == "json")).collect();
        files.sort();
        files
    }

    fn is_on_disk(&self, value: f64) -> bool {
        let has_it = |file: &PathBuf| {
            tweakgen_core::Preset::load(file)
                .is_ok_and(|it| it.iter().any(|(_, it)| it == value.into()))
        };
        self.state_files().iter().any(has_it)
    }

    /// What no running copy holds is gone with the file. A damaged file is named at the next start.
    fn destroy(&mut self) {
        let (damaged, whole): (Vec<_>, Vec<_>) =
            self.state_files().into_iter().partition(|it| is_damaged(it));
        let how = self.rng.u32(..4);
        self.log.push(format!("destroy {how} with {whole:?} and {damaged:?}"));
        match how {
            0 => return damaged.iter().for_each(|file| fs::remove_file(file).unwrap()),
            1 if damaged.len() < 4 => {
                whole.iter().for_each(|file| fs::write(file, "{ \"val").unwrap())
            }
            2 => whole.iter().for_each(|file| fs::remove_file(file).unwrap()),
            _ => _ = fs::remove_dir_all(self.folder()),
        }
        self.promises.retain(|_, promise| !promise.holders.is_empty());
        self.promises.values_mut().for_each(|promise| promise.needs_holder = true);
    }

    fn check(&self) {
        for copy in &self.copies {
            for (&index, params) in &copy.shown {
                for member in &self.shaders[index].members {
                    let (value, id) = (params.get(&member.name), member.id);
                    let is_own =
                        value == member.default || self.tuned_for.get(&(value as u32)) == Some(&id);
                    let is_kept = copy.tuned.get(&id).is_none_or(|&tuned| tuned == value);
                    assert!(
                        is_own && is_kept,
                        "{} has {value} in {id:?}, not {:?}: {:#?}",
                        copy.id,
                        copy.tuned.get(&id),
                        self.log
                    );
                }
            }
        }
    }

    /// Quits all copies, and starts one with every shader. Gives the number of values that it had to show.
    fn restart(&mut self) -> usize {
        while !self.copies.is_empty() {
            let position = self.rng.usize(..self.copies.len());
            self.quit(position);
        }
        self.start(&[0, 1, 2]);
        let names_damage =
            self.copies[0].editor.messages().iter().any(|it| it.kind() == ErrorKind::InvalidFormat);
        assert_eq!(
            names_damage,
            self.state_files().iter().any(|it| is_damaged(it)),
            "{:#?}",
            self.log
        );
        assert_eq!(self.copies[0].tuned.len(), self.promises.len());
        self.check();
        self.promises.len()
    }

    fn step(&mut self) {
        let (shader, running) = (self.rng.usize(..FILES.len()), self.copies.len());
        let copy = self.rng.usize(..running.max(1));
        match self.rng.u32(..20) {
            0..=2 if running < 2 => {
                let others = (0..FILES.len()).filter(|&it| it == shader || self.rng.bool());
                let shaders: Vec<_> = others.collect();
                self.start(&shaders);
            }
            3 | 4 if running > 0 => self.quit(copy),
            5 | 6 => self.destroy(),
            7..=9 => self.edit_shader(shader),
            10 => _ = self.restart(),
            11 if running == 0 => self.rename_file(shader),
            _ if running > 0 => self.edit(copy),
            _ => self.start(&[shader]),
        }
        self.check();
    }
}

fn is_damaged(file: &Path) -> bool {
    tweakgen_core::Preset::load(file).is_err()
}

#[test]
fn no_tuned_value_is_lost_in_silence_or_given_to_another_shader() {
    let mut kept = 0;
    for seed in 0..SEEDS {
        let mut world = World::new(seed);
        (0..STEPS).for_each(|_| world.step());
        kept += world.restart();
    }
    assert!(kept > 2 * SEEDS as usize, "only {kept} values were left to check");
}
