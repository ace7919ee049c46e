//! The device, and the few kinds of resource that are made on it.

use super::GpuError;
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use wgpu::{CompositeAlphaMode, TextureFormat, TextureUsages};

/// The shaders encode sRGB themselves, which is the one way that both back ends agree on.
pub(super) const CANVAS_FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;
pub(super) const SUM_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub(super) const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
pub(super) const SAMPLES: u32 = 4;

pub(super) struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub surface: wgpu::Surface<'static>,
    pub is_software: bool,
    pub has_float_targets: bool,
    pub largest_texture: u32,
    pub geometry_bytes: Cell<u64>,
    pub state_bytes: Cell<u64>,
    alpha_mode: CompositeAlphaMode,
    unfinished_frames: Arc<AtomicU32>,
    is_dropped: Arc<AtomicBool>,
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.is_dropped.store(true, Ordering::Relaxed);
        self.device.destroy();
    }
}

/// A buffer that gives its memory back when dropped, and not whenever the browser collects it.
pub(super) struct Buffer(pub wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

/// Like [`Buffer`].
pub(super) struct Texture {
    pub texture: wgpu::Texture,
    pub view: wgpu::TextureView,
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.texture.destroy();
    }
}

impl Gpu {
    pub async fn open(
        instance: &wgpu::Instance,
        surface: wgpu::Surface<'static>,
    ) -> Result<Self, GpuError> {
        let options = wgpu::RequestAdapterOptions {
            compatible_surface: Some(&surface),
            ..Default::default()
        };
        let adapter = instance
            .request_adapter(&options)
            .await
            .map_err(|error| GpuError(error.to_string()))?;
        let required_limits =
            wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let largest_texture = required_limits.max_texture_dimension_2d;
        let descriptor = wgpu::DeviceDescriptor {
            required_limits,
            ..Default::default()
        };
        let (device, queue) = adapter
            .request_device(&descriptor)
            .await
            .map_err(|error| GpuError(error.to_string()))?;
        let info = adapter.get_info();
        let name = info.name.to_ascii_lowercase();
        let float_usages = adapter
            .get_texture_format_features(SUM_FORMAT)
            .allowed_usages;
        let is_software = info.device_type == wgpu::DeviceType::Cpu || name.contains("swiftshader");
        // Every pixel is opaque as it is. Told so, a software WebGPU spends a pass on making sure.
        let skips_opaque = is_software && info.backend == wgpu::Backend::BrowserWebGpu;
        Ok(Self {
            device,
            queue,
            surface,
            is_software,
            alpha_mode: if skips_opaque {
                CompositeAlphaMode::PreMultiplied
            } else {
                CompositeAlphaMode::Auto
            },
            has_float_targets: float_usages.contains(TextureUsages::RENDER_ATTACHMENT),
            largest_texture,
            geometry_bytes: Cell::new(0),
            state_bytes: Cell::new(0),
            unfinished_frames: Arc::default(),
            is_dropped: Arc::default(),
        })
    }

    /// Without this, wgpu panics on an error, and a lost context causes many.
    pub fn report_errors(&self, report: fn(&str)) {
        self.device
            .on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
                report(&error.to_string())
            }));
    }

    pub fn on_lost(&self, notify: impl Fn() + Send + 'static) {
        let is_dropped = self.is_dropped.clone();
        self.device.set_device_lost_callback(move |_, _| {
            if !is_dropped.load(Ordering::Relaxed) {
                notify();
            }
        });
    }

    pub fn configure(&self, [width, height]: [u32; 2]) {
        let configuration = wgpu::SurfaceConfiguration {
            usage: TextureUsages::RENDER_ATTACHMENT,
            format: CANVAS_FORMAT,
            color_space: Default::default(),
            width,
            height,
            present_mode: wgpu::PresentMode::Fifo,
            desired_maximum_frame_latency: 2,
            alpha_mode: self.alpha_mode,
            view_formats: Vec::new(),
        };
        self.surface.configure(&self.device, &configuration);
    }

    pub fn present(&self, canvas: wgpu::SurfaceTexture) {
        self.queue.present(canvas);
        let unfinished = self.unfinished_frames.clone();
        unfinished.fetch_add(1, Ordering::Relaxed);
        self.queue.on_submitted_work_done(move || {
            unfinished.fetch_sub(1, Ordering::Relaxed);
        });
    }

    /// Whether it is still at work on a frame that was presented.
    pub fn is_drawing(&self) -> bool {
        // On WebGL, only this tells of work that is done.
        self.device.poll(wgpu::PollType::Poll).is_ok()
            && self.unfinished_frames.load(Ordering::Relaxed) > 0
    }

    pub fn empty_buffer(&self, size: usize, usage: wgpu::BufferUsages) -> Buffer {
        let (size, usage) = (size.max(4) as u64, usage | wgpu::BufferUsages::COPY_DST);
        Buffer(self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size,
            usage,
            mapped_at_creation: false,
        }))
    }

    /// The length must be a multiple of four.
    pub fn geometry_buffer(&self, bytes: &[u8], usage: wgpu::BufferUsages) -> Buffer {
        let buffer = self.empty_buffer(bytes.len(), usage);
        self.queue.write_buffer(&buffer.0, 0, bytes);
        self.geometry_bytes
            .set(self.geometry_bytes.get() + bytes.len() as u64);
        buffer
    }

    pub fn target(&self, size: [u32; 2], format: TextureFormat, samples: u32) -> Texture {
        let readable = if samples == 1 {
            TextureUsages::TEXTURE_BINDING
        } else {
            TextureUsages::empty()
        };
        self.texture(
            size,
            format,
            TextureUsages::RENDER_ATTACHMENT | readable,
            samples,
            1,
        )
    }

    pub fn image(&self, size: [u32; 2], format: TextureFormat, levels: u32) -> Texture {
        self.texture(
            size,
            format,
            TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST,
            1,
            levels,
        )
    }

    fn texture(
        &self,
        [width, height]: [u32; 2],
        format: TextureFormat,
        usage: TextureUsages,
        samples: u32,
        levels: u32,
    ) -> Texture {
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d {
                width,
                height,
                depth_or_array_layers: 1,
            },
            mip_level_count: levels,
            sample_count: samples,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[],
            texture_binding_view_dimension: None,
        });
        Texture {
            view: texture.create_view(&Default::default()),
            texture,
        }
    }

    /// Writes whole rows of one level.
    pub fn write_rows(
        &self,
        target: &Texture,
        mip_level: u32,
        first_row: u32,
        [width, height]: [u32; 2],
        bytes: &[u8],
    ) {
        let origin = wgpu::Origin3d {
            x: 0,
            y: first_row,
            z: 0,
        };
        self.queue.write_texture(
            wgpu::TexelCopyTextureInfo {
                mip_level,
                origin,
                ..target.texture.as_image_copy()
            },
            bytes,
            wgpu::TexelCopyBufferLayout {
                offset: 0,
                bytes_per_row: Some(bytes.len() as u32 / height),
                rows_per_image: None,
            },
            wgpu::Extent3d {
                width,
                height,
                depth_or_array_layers: 1,
            },
        );
    }

    /// Binds the resources in order, from 0.
    pub fn bind(
        &self,
        layout: &wgpu::BindGroupLayout,
        resources: &[wgpu::BindingResource],
    ) -> wgpu::BindGroup {
        let entry = |(resource, binding)| wgpu::BindGroupEntry { binding, resource };
        let entries: Vec<_> = resources.iter().cloned().zip(0..).map(entry).collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries: &entries,
        })
    }
}

impl Texture {
    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::TextureView(&self.view)
    }
}

pub(super) type Texel = [u32; 4];

pub(super) fn float_texel(values: impl Into<[f32; 4]>) -> Texel {
    values.into().map(f32::to_bits)
}

/// Two numbers from 0 to 1, in 16 bits each.
pub(super) fn halves(low: f32, high: f32) -> u32 {
    let [low, high] = [low, high].map(|share| u32::from((share * 65535.0 + 0.5) as u16));
    low | high << 16
}

/// An array that shaders read from a texture. Only the rows that change are sent again.
pub(super) struct Table {
    pub texture: Texture,
    texels: Vec<Texel>,
}

impl Table {
    const WIDTH: usize = 1024;

    pub fn new(gpu: &Gpu) -> Self {
        Self {
            texture: gpu.image([Self::WIDTH as u32, 1], TextureFormat::Rgba32Uint, 1),
            texels: Vec::new(),
        }
    }

    pub fn texels(&self) -> &[Texel] {
        &self.texels
    }

    /// Replaces everything from `first` on. The texture may be a new one afterwards.
    pub fn write(&mut self, gpu: &Gpu, first: usize, texels: impl Iterator<Item = Texel>) {
        let (mut changed_from, mut changed_to) = (usize::MAX, 0);
        for (texel, index) in texels.zip(first..) {
            match self.texels.get_mut(index) {
                Some(old) if *old == texel => continue,
                Some(old) => *old = texel,
                None => self.texels.push(texel),
            }
            (changed_from, changed_to) = (changed_from.min(index), index + 1);
        }
        if changed_to > 0 {
            self.upload(
                gpu,
                changed_from / Self::WIDTH,
                changed_to.div_ceil(Self::WIDTH),
            );
        }
    }

    fn upload(&mut self, gpu: &Gpu, mut first_row: usize, end_row: usize) {
        let (length, end_row) = (self.texels.len(), end_row.min(gpu.largest_texture as usize));
        if end_row as u32 > self.texture.texture.height() {
            let height = (end_row as u32 * 3 / 2).min(gpu.largest_texture);
            self.texture = gpu.image([Self::WIDTH as u32, height], TextureFormat::Rgba32Uint, 1);
            first_row = 0;
        }
        self.texels
            .resize(length.next_multiple_of(Self::WIDTH), [0; 4]);
        if first_row < end_row {
            let bytes =
                bytemuck::cast_slice(&self.texels[first_row * Self::WIDTH..end_row * Self::WIDTH]);
            gpu.write_rows(
                &self.texture,
                0,
                first_row as u32,
                [Self::WIDTH as u32, (end_row - first_row) as u32],
                bytes,
            );
            gpu.state_bytes
                .set(gpu.state_bytes.get() + bytes.len() as u64);
        }
        self.texels.truncate(length);
    }
}
