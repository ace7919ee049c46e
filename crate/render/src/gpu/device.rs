//! The device, and the few kinds of resource that are made on it.

use glam::UVec2;
use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};
use wgpu::{BufferUsages, CompositeAlphaMode, TextureFormat, TextureUsages};

pub(super) const SUM_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub(super) const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
/// The shaders encode sRGB themselves, which is the one way that both back ends agree on.
const CANVAS_FORMATS: [TextureFormat; 2] = [TextureFormat::Rgba8Unorm, TextureFormat::Bgra8Unorm];
/// Phones refuse large buffers that their limits allow, for want of memory in one piece.
const LARGEST_BUFFER_BYTES: u64 = 64 << 20;

/// Why a device cannot be opened, or has stopped drawing.
#[derive(Clone, Debug, thiserror::Error)]
pub enum GpuError {
    #[error("the browser offers no graphics device: {0}")]
    NoDevice(String),
    #[error("the browser gives the device no canvas to draw on")]
    NoCanvas,
    #[error("the device is out of memory")]
    OutOfMemory,
    #[error("the device refused a shader or a command: {0}")]
    Refused(String),
}

/// A device and its canvas, with nothing made on them yet.
pub struct OpenedDevice {
    adapter: wgpu::Adapter,
    device: wgpu::Device,
    queue: wgpu::Queue,
    surface: wgpu::Surface<'static>,
}

/// Opens a device for a surface. The adapter is asked for before this function returns.
pub fn open_device(
    instance: &wgpu::Instance,
    surface: wgpu::Surface<'static>,
) -> impl Future<Output = Result<OpenedDevice, GpuError>> + use<> {
    let request = instance.request_adapter(&wgpu::RequestAdapterOptions {
        compatible_surface: Some(&surface),
        ..Default::default()
    });
    async move {
        let adapter = request
            .await
            .map_err(|error| GpuError::NoDevice(error.to_string()))?;
        let offered = adapter.limits();
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("Oriel"),
            required_limits: wgpu::Limits::downlevel_webgl2_defaults()
                .using_resolution(offered.clone())
                .or_worse_values_from(&offered),
            ..Default::default()
        };
        let (device, queue) = adapter
            .request_device(&descriptor)
            .await
            .map_err(|error| GpuError::NoDevice(error.to_string()))?;
        Ok(OpenedDevice {
            adapter,
            device,
            queue,
            surface,
        })
    }
}

pub(super) struct Gpu {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub canvas_format: TextureFormat,
    pub is_software: bool,
    pub has_float_targets: bool,
    pub largest_texture: u32,
    pub largest_buffer_bytes: usize,
    pub geometry_bytes_uploaded: Cell<u64>,
    pub state_bytes_uploaded: Cell<u64>,
    surface: wgpu::Surface<'static>,
    alpha_mode: CompositeAlphaMode,
    unfinished_frames: Arc<AtomicU32>,
    first_error: Arc<OnceLock<GpuError>>,
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.device.destroy();
    }
}

/// A buffer that gives its memory back when dropped, and not whenever the browser collects it.
pub(super) struct Buffer {
    pub raw: wgpu::Buffer,
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.raw.destroy();
    }
}

/// A texture that gives its memory back when dropped.
pub(super) struct Texture {
    pub raw: wgpu::Texture,
    pub view: wgpu::TextureView,
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.raw.destroy();
    }
}

impl Texture {
    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::TextureView(&self.view)
    }

    /// Returns the memory of a render target.
    pub fn target_bytes(&self) -> u64 {
        let sample_bytes = if self.raw.format() == SUM_FORMAT {
            8
        } else {
            4
        };
        let pixels = u64::from(self.raw.width()) * u64::from(self.raw.height());
        pixels * u64::from(self.raw.sample_count()) * sample_bytes
    }
}

impl Gpu {
    pub fn new(opened: OpenedDevice) -> Result<Self, GpuError> {
        let OpenedDevice {
            adapter,
            device,
            queue,
            surface,
        } = opened;
        // The surface lists the format that it prefers first.
        let offered_formats = surface.get_capabilities(&adapter).formats;
        let canvas_format = offered_formats
            .into_iter()
            .find(|format| CANVAS_FORMATS.contains(format))
            .ok_or(GpuError::NoCanvas)?;
        let info = adapter.get_info();
        let is_webgpu = info.backend == wgpu::Backend::BrowserWebGpu;
        let is_software = info.device_type == wgpu::DeviceType::Cpu
            || info.name.to_ascii_lowercase().contains("swiftshader");
        // Every pixel is opaque as it is. Told so, a software WebGPU spends a pass on making sure.
        let alpha_mode = if is_software && is_webgpu {
            CompositeAlphaMode::PreMultiplied
        } else {
            CompositeAlphaMode::Opaque
        };
        let float_usages = adapter
            .get_texture_format_features(SUM_FORMAT)
            .allowed_usages;
        let limits = device.limits();
        let gpu = Self {
            device,
            queue,
            canvas_format,
            is_software,
            has_float_targets: float_usages.contains(TextureUsages::RENDER_ATTACHMENT),
            largest_texture: limits.max_texture_dimension_2d,
            largest_buffer_bytes: limits.max_buffer_size.min(LARGEST_BUFFER_BYTES) as usize,
            geometry_bytes_uploaded: Cell::new(0),
            state_bytes_uploaded: Cell::new(0),
            surface,
            alpha_mode,
            unfinished_frames: Arc::default(),
            first_error: Arc::default(),
        };
        // WebGPU tells of its errors later, and to the page.
        if !is_webgpu {
            gpu.keep_first_error();
        }
        Ok(gpu)
    }

    /// Without a handler, wgpu panics on an error.
    fn keep_first_error(&self) {
        let first_error = self.first_error.clone();
        self.device
            .on_uncaptured_error(Arc::new(move |error: wgpu::Error| {
                first_error.get_or_init(|| match error {
                    wgpu::Error::OutOfMemory { .. } => GpuError::OutOfMemory,
                    other => GpuError::Refused(other.to_string()),
                });
            }));
    }

    /// Fails if the device has refused anything so far.
    pub fn check(&self) -> Result<(), GpuError> {
        match self.first_error.get() {
            Some(error) => Err(error.clone()),
            None => Ok(()),
        }
    }

    pub fn configure_canvas(&self, size: UVec2) {
        let configuration = wgpu::SurfaceConfiguration {
            usage: TextureUsages::RENDER_ATTACHMENT,
            format: self.canvas_format,
            color_space: Default::default(),
            width: size.x,
            height: size.y,
            present_mode: wgpu::PresentMode::Fifo,
            desired_maximum_frame_latency: 2,
            alpha_mode: self.alpha_mode,
            view_formats: Vec::new(),
        };
        self.surface.configure(&self.device, &configuration);
    }

    /// Returns the canvas's texture for this frame.
    pub fn canvas(&self) -> Result<wgpu::SurfaceTexture, GpuError> {
        self.check()?;
        match self.surface.get_current_texture() {
            wgpu::CurrentSurfaceTexture::Success(canvas)
            | wgpu::CurrentSurfaceTexture::Suboptimal(canvas) => Ok(canvas),
            _ => Err(GpuError::NoCanvas),
        }
    }

    pub fn present(&self, canvas: wgpu::SurfaceTexture) {
        self.queue.present(canvas);
        let unfinished = self.unfinished_frames.clone();
        unfinished.fetch_add(1, Ordering::Relaxed);
        self.queue.on_submitted_work_done(move || {
            unfinished.fetch_sub(1, Ordering::Relaxed);
        });
    }

    /// Tells whether it is still at work on a frame that was presented.
    pub fn is_drawing(&self) -> bool {
        // On WebGL, only polling tells of work that is done.
        self.device.poll(wgpu::PollType::Poll).is_ok()
            && self.unfinished_frames.load(Ordering::Relaxed) > 0
    }

    pub fn empty_buffer(&self, label: &str, size: usize, usage: BufferUsages) -> Buffer {
        let raw = self.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some(label),
            size: (size as u64).max(wgpu::COPY_BUFFER_ALIGNMENT),
            usage: usage | BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        Buffer { raw }
    }

    /// The length of `bytes` must be a multiple of four.
    pub fn geometry_buffer(&self, label: &str, bytes: &[u8], usage: BufferUsages) -> Buffer {
        let buffer = self.empty_buffer(label, bytes.len(), usage);
        self.queue.write_buffer(&buffer.raw, 0, bytes);
        self.geometry_bytes_uploaded
            .update(|total| total + bytes.len() as u64);
        buffer
    }

    /// Makes a texture to draw to. Shaders can read it if it has one sample.
    pub fn target(&self, label: &str, size: UVec2, format: TextureFormat, samples: u32) -> Texture {
        let mut usage = TextureUsages::RENDER_ATTACHMENT;
        usage.set(TextureUsages::TEXTURE_BINDING, samples == 1);
        self.texture(&wgpu::TextureDescriptor {
            sample_count: samples,
            ..descriptor(label, size, format, usage)
        })
    }

    /// Makes a texture to upload to.
    pub fn image(&self, label: &str, size: UVec2, format: TextureFormat, levels: u32) -> Texture {
        let usage = TextureUsages::TEXTURE_BINDING | TextureUsages::COPY_DST;
        self.texture(&wgpu::TextureDescriptor {
            mip_level_count: levels,
            ..descriptor(label, size, format, usage)
        })
    }

    fn texture(&self, descriptor: &wgpu::TextureDescriptor) -> Texture {
        let raw = self.device.create_texture(descriptor);
        let view = raw.create_view(&Default::default());
        Texture { raw, view }
    }

    /// Writes `size.y` whole rows of one level.
    pub fn write_rows(
        &self,
        target: &Texture,
        mip_level: u32,
        first_row: u32,
        size: UVec2,
        bytes: &[u8],
    ) {
        let destination = wgpu::TexelCopyTextureInfo {
            mip_level,
            origin: wgpu::Origin3d {
                y: first_row,
                ..wgpu::Origin3d::ZERO
            },
            ..target.raw.as_image_copy()
        };
        let layout = wgpu::TexelCopyBufferLayout {
            offset: 0,
            bytes_per_row: Some(bytes.len() as u32 / size.y),
            rows_per_image: None,
        };
        self.queue
            .write_texture(destination, bytes, layout, extent(size));
    }

    /// Binds the resources in order, from 0.
    pub fn bind(
        &self,
        label: &str,
        layout: &wgpu::BindGroupLayout,
        resources: &[wgpu::BindingResource],
    ) -> wgpu::BindGroup {
        let mut entries = Vec::new();
        for (binding, resource) in resources.iter().enumerate() {
            entries.push(wgpu::BindGroupEntry {
                binding: binding as u32,
                resource: resource.clone(),
            });
        }
        self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some(label),
            layout,
            entries: &entries,
        })
    }
}

fn descriptor(
    label: &str,
    size: UVec2,
    format: TextureFormat,
    usage: TextureUsages,
) -> wgpu::TextureDescriptor<'_> {
    wgpu::TextureDescriptor {
        label: Some(label),
        size: extent(size),
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage,
        view_formats: &[],
        texture_binding_view_dimension: None,
    }
}

fn extent(size: UVec2) -> wgpu::Extent3d {
    wgpu::Extent3d {
        width: size.x,
        height: size.y,
        depth_or_array_layers: 1,
    }
}
