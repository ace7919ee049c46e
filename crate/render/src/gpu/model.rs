//! One model on the GPU, brought up to date a little in each frame.
//!
//! While a model streams in, whatever has arrived is drawn from provisional groups. Once there is
//! a whole run of instances, or the model is complete, they are grouped again together, and the
//! settled groups take their place.

use super::budget::FrameBudget;
use super::detail::GridTable;
use super::device::{Gpu, Texture};
use super::group::Group;
use super::group_arrays::{GroupArrays, Permanence};
use super::grouping::{GroupKind, GroupSpec, end_of_run, specify_groups};
use super::images;
use super::pipelines::Layouts;
use super::state::{MaterialTable, Palette, TRANSLUCENT, flags_of, slot_texel};
use super::table::Table;
use crate::section::{CapQueue, Caps, Sections};
use crate::viewer::Viewer;
use crate::world::Model;
use oriel_kernel::Bounds;
use oriel_scene::Pixels;

/// A cap lies no farther than this outside the box of its element.
const CAP_MARGIN_M: f64 = 0.01;
/// In a frame in which a section has moved, caps that can hardly be seen are made only within this
/// share of the budget. The rest follow once it stands still.
const UNSEEN_CAPS_SHARE: f64 = 0.15;

pub(super) struct GpuModel {
    pub placement_version: u32,
    /// Counts the changes to what it would draw.
    pub version: u32,
    settled: Coverage,
    provisional: Coverage,
    job: Option<UploadJob>,
    caps: Vec<Group>,
    uncapped: CapQueue,
    capped_for: Sections,
    slots: Table,
    materials: Table,
    material_table: MaterialTable,
    /// The model's state version and the palette that the tables were written for.
    tables_for: Option<(u32, Palette)>,
    /// In the order of the model's images.
    images: Vec<Texture>,
    /// Bound in place of an image that is missing.
    blank_image: Texture,
}

/// Groups for the model's element ranges up to `end`.
#[derive(Default)]
struct Coverage {
    groups: Vec<Group>,
    end: usize,
}

/// Groups that are being uploaded, one or a few in each frame.
struct UploadJob {
    remaining: Vec<GroupSpec>,
    built: Coverage,
    permanence: Permanence,
}

impl GpuModel {
    pub fn new(gpu: &Gpu, model: &Model) -> Self {
        let white = Pixels {
            width: 1,
            height: 1,
            rgba: vec![u8::MAX; 4],
        };
        Self {
            placement_version: model.placement_version,
            version: 0,
            settled: Coverage::default(),
            provisional: Coverage::default(),
            job: None,
            caps: Vec::new(),
            uncapped: CapQueue::default(),
            capped_for: Sections::default(),
            slots: Table::new(gpu, "slots"),
            materials: Table::new(gpu, "materials"),
            material_table: MaterialTable::new(),
            tables_for: None,
            images: Vec::new(),
            blank_image: images::upload(gpu, &white),
        }
    }

    /// Returns whether it is up to date. It makes some progress whatever the budget.
    pub fn update(
        &mut self,
        gpu: &Gpu,
        model: &Model,
        viewer: &Viewer,
        palette: &Palette,
        budget: FrameBudget,
    ) -> bool {
        self.update_tables(gpu, model, palette);
        let has_groups = self.update_groups(gpu, model, budget);
        let has_caps = self.update_caps(gpu, model, viewer, budget);
        let has_images = self.update_images(gpu, model, budget);
        has_groups && has_caps && has_images
    }

    /// Returns the groups to draw.
    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        let fresh: &[Group] = match &self.job {
            Some(job) if self.shows_at_once(job) => &job.built.groups,
            _ => &[],
        };
        let lists = [
            &self.settled.groups,
            &self.provisional.groups,
            fresh,
            &self.caps,
        ];
        lists.into_iter().flatten()
    }

    /// Settled groups stay hidden while provisional ones show the same elements.
    fn shows_at_once(&self, job: &UploadJob) -> bool {
        job.permanence == Permanence::Provisional || self.provisional.groups.is_empty()
    }

    pub fn has_translucent_faces(&self) -> bool {
        self.groups()
            .any(|group| group.flags & TRANSLUCENT != 0 && !group.kind.is_annotation)
    }

    pub fn slot_flags(&self, slot: u32) -> u32 {
        flags_of(&self.slots.texels()[slot as usize])
    }

    pub fn geometry_bytes(&self) -> u64 {
        self.groups().map(Group::byte_size).sum()
    }

    pub fn bind_tables(&self, gpu: &Gpu, layouts: &Layouts, grids: &GridTable) -> wgpu::BindGroup {
        let resources = [
            self.slots.texture.binding(),
            self.materials.texture.binding(),
            grids.binding(),
        ];
        gpu.bind("model", &layouts.model, &resources)
    }

    pub fn bind_images(
        &self,
        gpu: &Gpu,
        layouts: &Layouts,
        model: &Model,
        kind: &GroupKind,
    ) -> wgpu::BindGroup {
        let mut resources = Vec::new();
        for image in kind.images {
            let index = image.and_then(|image| model.resources.images.index_of(image.id));
            let uploaded = index.and_then(|index| self.images.get(index));
            let repeat = image.map_or([false; 2], |image| image.repeat);
            resources.push(uploaded.unwrap_or(&self.blank_image).binding());
            resources.push(layouts.samplers.binding(repeat));
        }
        gpu.bind("images", &layouts.images, &resources)
    }

    fn update_tables(&mut self, gpu: &Gpu, model: &Model, palette: &Palette) {
        let changed = match self.tables_for.replace((model.state_version, *palette)) {
            Some((version, old_palette)) if old_palette == *palette => model.changed_since(version),
            _ => None,
        };
        self.write_tables(gpu, model, palette, changed.is_none());
        if let Some(elements @ [_, ..]) = changed {
            self.update_elements(gpu, model, palette, elements);
        }
    }

    /// Writes the texels that are new, or all of them if they are stale.
    fn write_tables(&mut self, gpu: &Gpu, model: &Model, palette: &Palette, is_stale: bool) {
        let first_slot = if is_stale {
            0
        } else {
            self.slots.texels().len()
        };
        if first_slot == model.slots.len() {
            return;
        }
        if is_stale {
            self.material_table = MaterialTable::new();
        }
        self.material_table.extend(model);
        let material_texels = self.material_table.texels.iter().copied();
        self.materials.write(gpu, 0, material_texels);
        let slot_texels = model.slots[first_slot..]
            .iter()
            .map(|slot| slot_texel(model, slot, &self.material_table, palette));
        self.slots.write(gpu, first_slot, slot_texels);
        if is_stale {
            self.refresh_groups_near(&[model.bounds]);
        }
    }

    /// Writes the texels of a few elements again.
    fn update_elements(&mut self, gpu: &Gpu, model: &Model, palette: &Palette, elements: &[u32]) {
        let mut places = Vec::new();
        for &element in elements {
            for range in model.ranges_of(element) {
                for instance in model.instances_of(range) {
                    let slot = model.slot_of(instance);
                    let texel = slot_texel(model, slot, &self.material_table, palette);
                    self.slots.set(instance.slot as usize, texel);
                }
                places.push(range.bounds);
            }
        }
        self.slots.send(gpu);
        self.refresh_groups_near(&places);
    }

    /// Refreshes the flags of the groups that can hold anything in these boxes.
    fn refresh_groups_near(&mut self, places: &[Bounds]) {
        let unfinished = self.job.as_mut().map(|job| &mut job.built.groups[..]);
        for groups in [
            &mut self.settled.groups,
            &mut self.provisional.groups,
            &mut self.caps,
            unfinished.unwrap_or_default(),
        ] {
            for group in groups {
                let is_near = |place: &Bounds| place.meets(&group.bounds, CAP_MARGIN_M);
                if places.iter().any(is_near) {
                    refresh_flags(group, &self.slots);
                }
            }
        }
        self.version += 1;
    }

    fn update_groups(&mut self, gpu: &Gpu, model: &Model, budget: FrameBudget) -> bool {
        while let Some(mut job) = self.job.take().or_else(|| self.next_job(model)) {
            if let Some(spec) = job.remaining.pop() {
                let arrays = GroupArrays::of_meshes(model, &spec, job.permanence);
                job.built.groups.extend(self.upload(gpu, spec.kind, arrays));
                if self.shows_at_once(&job) {
                    self.version += 1;
                }
            }
            if job.remaining.is_empty() {
                self.conclude(job);
            } else {
                self.job = Some(job);
            }
            if budget.is_spent() {
                return false;
            }
        }
        true
    }

    fn upload(&self, gpu: &Gpu, kind: GroupKind, arrays: GroupArrays) -> Vec<Group> {
        let mut groups = Group::upload(gpu, kind, arrays);
        for group in &mut groups {
            refresh_flags(group, &self.slots);
        }
        groups
    }

    fn next_job(&self, model: &Model) -> Option<UploadJob> {
        let all = model.ranges.len();
        let (ranges, permanence) = match end_of_run(model, self.settled.end) {
            Some(end) => (self.settled.end..end, Permanence::Settled),
            None if model.is_finished => (self.settled.end..all, Permanence::Settled),
            None => (self.provisional.end..all, Permanence::Provisional),
        };
        if ranges.is_empty() {
            return None;
        }
        Some(UploadJob {
            built: Coverage {
                groups: Vec::new(),
                end: ranges.end,
            },
            remaining: specify_groups(model, ranges),
            permanence,
        })
    }

    fn conclude(&mut self, mut job: UploadJob) {
        match job.permanence {
            Permanence::Provisional => self.provisional.groups.append(&mut job.built.groups),
            Permanence::Settled => {
                self.provisional.groups.clear();
                self.settled.groups.append(&mut job.built.groups);
                self.settled.end = job.built.end;
            }
        }
        self.provisional.end = job.built.end;
        self.version += 1;
    }

    fn update_caps(
        &mut self,
        gpu: &Gpu,
        model: &Model,
        viewer: &Viewer,
        budget: FrameBudget,
    ) -> bool {
        let sections = &viewer.sections;
        let mut budget_for_unseen = budget;
        if self.capped_for != *sections {
            self.caps.clear();
            self.uncapped = CapQueue::default();
            self.capped_for = sections.clone();
            self.version += 1;
            budget_for_unseen = budget.first_share(UNSEEN_CAPS_SHARE);
        }
        self.uncapped.extend(model, viewer);
        let mut caps = Caps::default();
        for (queue, budget) in [
            (&mut self.uncapped.plain_to_see, budget),
            (&mut self.uncapped.others, budget_for_unseen),
        ] {
            while let Some(index) = queue.pop() {
                caps.add(model, &model.ranges[index], sections);
                if budget.is_spent() {
                    break;
                }
            }
        }
        if !caps.points.is_empty() {
            let groups = self.upload(gpu, GroupKind::CAP, GroupArrays::of_caps(&caps));
            self.caps.extend(groups);
            self.version += 1;
        }
        self.uncapped.is_empty()
    }

    fn update_images(&mut self, gpu: &Gpu, model: &Model, budget: FrameBudget) -> bool {
        for image in &model.resources.images.items[self.images.len()..] {
            self.images.push(images::upload(gpu, &image.pixels));
            self.version += 1;
            if budget.is_spent() {
                return false;
            }
        }
        true
    }
}

fn refresh_flags(group: &mut Group, slots: &Table) {
    group.flags = 0;
    for &slot in &group.slots {
        group.flags |= flags_of(&slots.texels()[slot as usize]);
    }
}
