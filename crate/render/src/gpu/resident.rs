//! One model on the GPU, brought up to date a little in each frame.
//!
//! While a model streams in, whatever has arrived is drawn from provisional groups. Once there is a whole run of
//! parts, or the model is complete, they are planned again together, and the settled groups take their place.

use super::detail::GridTable;
use super::device::{Gpu, Table, Texture};
use super::group::Group;
use super::images;
use super::pipelines::Layouts;
use super::plan::{Kind, Plan, end_of_run, plan};
use super::state::{PaintTable, Palette, slot_texel};
use crate::budget::Budget;
use crate::section::Caps;
use crate::{Model, Sections};
use glam::DAffine3;
use oriel_scene::Pixels;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) struct Resident {
    pub world_from_model: DAffine3,
    settled: Coverage,
    provisional: Coverage,
    job: Option<Job>,
    caps: Coverage,
    capped_for: Sections,
    slots: Table,
    paints: Table,
    paint_table: PaintTable,
    state_for: Option<(u32, Palette)>,
    /// By the address of their pixels, since several ids may share them. 0 is a blank.
    textures: FxHashMap<usize, Texture>,
    /// Counts the changes to what it would draw.
    pub version: u32,
}

/// Groups for the model's pieces up to `end`.
#[derive(Default)]
struct Coverage {
    groups: Vec<Group>,
    end: usize,
}

struct Job {
    plans: Vec<Plan>,
    built: Coverage,
    is_settling: bool,
}

impl Resident {
    pub fn new(gpu: &Gpu, model: &Model) -> Self {
        Self {
            world_from_model: model.world_from_model,
            settled: Coverage::default(),
            provisional: Coverage::default(),
            job: None,
            caps: Coverage::default(),
            capped_for: Sections::default(),
            slots: Table::new(gpu),
            paints: Table::new(gpu),
            paint_table: PaintTable::new(),
            state_for: None,
            textures: FxHashMap::from_iter([(
                0,
                images::upload(
                    gpu,
                    &Pixels {
                        width: 1,
                        height: 1,
                        rgba: vec![255; 4],
                    },
                ),
            )]),
            version: 0,
        }
    }

    /// Returns whether it is up to date. It makes some progress whatever the budget.
    pub fn update(
        &mut self,
        gpu: &Gpu,
        model: &Model,
        sections: &Sections,
        palette: &Palette,
        budget: Budget,
    ) -> bool {
        self.update_state(gpu, model, palette);
        self.update_groups(gpu, model, budget)
            & self.update_caps(gpu, model, sections, budget)
            & self.update_images(gpu, model, budget)
    }

    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        let is_shown = |job: &&Job| !job.is_settling || self.provisional.groups.is_empty();
        let fresh = self
            .job
            .iter()
            .filter(is_shown)
            .flat_map(|job| &job.built.groups);
        self.settled
            .groups
            .iter()
            .chain(&self.provisional.groups)
            .chain(fresh)
            .chain(&self.caps.groups)
    }

    pub fn bind_tables(&self, gpu: &Gpu, layouts: &Layouts, grids: &GridTable) -> wgpu::BindGroup {
        gpu.bind(
            &layouts.model,
            &[
                self.slots.texture.binding(),
                self.paints.texture.binding(),
                grids.binding(),
            ],
        )
    }

    pub fn bind_images(
        &self,
        gpu: &Gpu,
        layouts: &Layouts,
        model: &Model,
        kind: &Kind,
    ) -> wgpu::BindGroup {
        let resources = kind.images.map(|image| {
            let (id, [repeats_s, repeats_t]) = image.unwrap_or_default();
            let loaded = model
                .resources
                .images
                .get(&id)
                .and_then(|image| self.textures.get(&Rc::as_ptr(image).addr()));
            let sampler = &layouts.samplers[usize::from(repeats_s) + 2 * usize::from(repeats_t)];
            [
                loaded.unwrap_or(&self.textures[&0]).binding(),
                wgpu::BindingResource::Sampler(sampler),
            ]
        });
        gpu.bind(&layouts.images, resources.as_flattened())
    }

    fn update_state(&mut self, gpu: &Gpu, model: &Model, palette: &Palette) {
        let is_stale = self.state_for.replace((model.state_version, *palette))
            != Some((model.state_version, *palette));
        let first = if is_stale {
            0
        } else {
            self.slots.texels().len()
        };
        if first == model.slots.len() {
            return;
        }
        if is_stale {
            self.paint_table = PaintTable::new();
        }
        self.paint_table.extend(model);
        self.paints
            .write(gpu, 0, self.paint_table.texels.iter().copied());
        self.slots.write(
            gpu,
            first,
            model.slots[first..]
                .iter()
                .map(|slot| slot_texel(model, slot, &self.paint_table, palette)),
        );
        if is_stale {
            let built = self.job.as_mut().map(|job| &mut job.built);
            let coverages = [&mut self.settled, &mut self.provisional, &mut self.caps]
                .into_iter()
                .chain(built);
            coverages
                .flat_map(|coverage| &mut coverage.groups)
                .for_each(|group| refresh_flags(group, &self.slots));
            self.version += 1;
        }
    }

    fn update_groups(&mut self, gpu: &Gpu, model: &Model, budget: Budget) -> bool {
        while let Some(mut job) = self.job.take().or_else(|| self.next_job(model)) {
            if let Some(plan) = job.plans.pop() {
                let mut group = Group::build(gpu, model, &plan, job.is_settling);
                refresh_flags(&mut group, &self.slots);
                job.built.groups.push(group);
                self.version += u32::from(!job.is_settling || self.provisional.groups.is_empty());
            }
            if job.plans.is_empty() {
                self.conclude(job)
            } else {
                self.job = Some(job)
            }
            if budget.is_spent() {
                return false;
            }
        }
        true
    }

    fn next_job(&self, model: &Model) -> Option<Job> {
        let all = model.pieces.len();
        let run_end = end_of_run(model, self.settled.end).or(model.is_finished.then_some(all));
        let pieces = run_end.map_or(self.provisional.end..all, |end| self.settled.end..end);
        let built = Coverage {
            groups: Vec::new(),
            end: pieces.end,
        };
        (!pieces.is_empty()).then(|| Job {
            plans: plan(model, pieces),
            built,
            is_settling: run_end.is_some(),
        })
    }

    fn conclude(&mut self, mut job: Job) {
        if job.is_settling {
            self.provisional.groups.clear();
            self.settled.groups.append(&mut job.built.groups);
            self.settled.end = job.built.end;
        }
        self.provisional.groups.append(&mut job.built.groups);
        self.provisional.end = job.built.end;
        self.version += 1;
    }

    fn update_caps(
        &mut self,
        gpu: &Gpu,
        model: &Model,
        sections: &Sections,
        budget: Budget,
    ) -> bool {
        if self.capped_for != *sections {
            (self.caps, self.capped_for) = (Coverage::default(), sections.clone());
            self.version += 1;
        }
        if sections.all().next().is_none() {
            return true;
        }
        let mut caps = Caps::default();
        for piece in &model.pieces[self.caps.end..] {
            let before = caps.points.len();
            caps.add(model, piece, sections);
            self.caps.end += 1;
            if caps.points.len() > before && budget.is_spent() {
                break;
            }
        }
        if !caps.points.is_empty() {
            let mut group = Group::of_caps(gpu, caps);
            refresh_flags(&mut group, &self.slots);
            self.caps.groups.push(group);
            self.version += 1;
        }
        self.caps.end == model.pieces.len()
    }

    fn update_images(&mut self, gpu: &Gpu, model: &Model, budget: Budget) -> bool {
        for image in model.resources.images.values() {
            if let std::collections::hash_map::Entry::Vacant(entry) =
                self.textures.entry(Rc::as_ptr(image).addr())
            {
                entry.insert(images::upload(gpu, &image.pixels));
                self.version += 1;
                if budget.is_spent() {
                    return false;
                }
            }
        }
        true
    }
}

fn refresh_flags(group: &mut Group, slots: &Table) {
    group.flags = group
        .slots
        .iter()
        .fold(0, |flags, &slot| flags | slots.texels()[slot as usize][2])
        & 0xff;
}
