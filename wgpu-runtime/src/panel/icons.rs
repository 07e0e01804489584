//! Icons, painted so that they depend on no font.

use egui::{Color32, Pos2, Rect, Stroke, StrokeKind, Ui, Vec2, vec2};

#[derive(Clone, Copy, Debug)]
pub enum Icon {
    Search,
    Undo,
    Redo,
    Presets,
    More,
    Reset,
    Dice,
    Close,
    Save,
    Rename,
    Export,
    Delete,
}

impl Icon {
    /// Each fits a square of 12 points.
    pub fn paint(self, ui: &Ui, center: Pos2, color: Color32) {
        let (painter, stroke) = (ui.painter(), Stroke::new(1.2, color));
        let flip = if matches!(self, Self::Redo) { -1.0 } else { 1.0 };
        let at = |(x, y): (f32, f32)| center + vec2(x * flip, y);
        let line = |points: &[(f32, f32)]| {
            painter.line(points.iter().copied().map(at).collect(), stroke);
        };
        let arc = |(x, y): (f32, f32), radius: f32, from: f32, to: f32| -> Vec<_> {
            let ways = (0..=16_u8).map(|part| from + (to - from) * f32::from(part) / 16.0);
            let ways = ways.map(|degrees| Vec2::angled(degrees.to_radians()) * radius);
            ways.map(|way| (x + way.x, y + way.y)).collect()
        };
        let dots = |points: &[(f32, f32)], radius: f32| {
            points.iter().for_each(|&point| _ = painter.circle_filled(at(point), radius, color));
        };
        let tray = [(-5.0, 2.0), (-5.0, 5.0), (5.0, 5.0), (5.0, 2.0)];
        match self {
            Self::Search => {
                painter.circle_stroke(at((-1.0, -1.0)), 3.2, stroke);
                line(&[(1.8, 1.8), (4.8, 4.8)]);
            }
            Self::Undo | Self::Redo => {
                line(
                    &[vec![(-5.0, -2.0)], arc((1.5, 1.5), 3.5, -90.0, 90.0), vec![(-2.0, 5.0)]]
                        .concat(),
                );
                line(&[(-2.0, -5.0), (-5.0, -2.0), (-2.0, 1.0)]);
            }
            Self::Presets => {
                let points = [(-4.0, -5.0), (4.0, -5.0), (4.0, 5.0), (0.0, 2.0), (-4.0, 5.0)];
                painter.add(egui::Shape::closed_line(points.map(at).into(), stroke));
            }
            Self::More => dots(&[(-4.5, 0.0), (0.0, 0.0), (4.5, 0.0)], 1.2),
            Self::Reset => {
                line(&arc((0.0, 0.0), 4.3, -160.0, 155.0));
                line(&[(-4.6, -5.0), (-4.4, -1.4), (-1.0, -1.6)]);
            }
            Self::Dice => {
                let face = Rect::from_center_size(center, Vec2::splat(12.0));
                painter.rect_stroke(face, 3.0, (1.0, color), StrokeKind::Inside);
                dots(&[(-2.4, -2.4), (0.0, 0.0), (2.4, 2.4)], 1.0);
            }
            Self::Close => {
                line(&[(-3.0, -3.0), (3.0, 3.0)]);
                line(&[(-3.0, 3.0), (3.0, -3.0)]);
            }
            Self::Save => {
                line(&tray);
                line(&[(0.0, -5.0), (0.0, 2.0)]);
                line(&[(-2.8, -0.8), (0.0, 2.0), (2.8, -0.8)]);
            }
            Self::Export => {
                line(&[(-1.0, -4.0), (-5.0, -4.0), (-5.0, 5.0), (4.0, 5.0), (4.0, 1.0)]);
                line(&[(-0.5, 0.5), (5.0, -5.0)]);
                line(&[(1.5, -5.0), (5.0, -5.0), (5.0, -1.5)]);
            }
            Self::Rename => {
                let points = [(-5.0, 5.0), (-4.4, 2.0), (2.6, -5.0), (5.0, -2.6), (-2.0, 4.4)];
                painter.add(egui::Shape::closed_line(points.map(at).into(), stroke));
            }
            Self::Delete => {
                line(&[(-5.0, -3.0), (5.0, -3.0)]);
                line(&[(-2.0, -5.2), (2.0, -5.2)]);
                line(&[(-3.8, -3.0), (-3.2, 5.0), (3.2, 5.0), (3.8, -3.0)]);
            }
        }
    }
}
