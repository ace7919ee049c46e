//! The tracer's images on the device, as `shaders/traced.wgsl` reads them.

use super::device::{Gpu, Texture};
use crate::traced::TexelImage;
use crate::viewer::Viewer;
use wgpu::TextureFormat;

#[derive(Default)]
pub(super) struct TracedTextures {
    /// Each has the version that it was uploaded from.
    maps: Option<(u32, Texture)>,
    picture: Option<(u32, [Texture; 2])>,
}

impl TracedTextures {
    /// Uploads what is new, and drops what is outdated.
    pub fn update(&mut self, gpu: &Gpu, viewer: &Viewer) {
        let traced = &viewer.traced;
        let is_wanted = viewer.wants_tracing();
        self.maps
            .take_if(|(version, _)| *version != traced.maps_version || !is_wanted);
        self.picture
            .take_if(|(version, _)| *version != traced.picture_version || !is_wanted);
        if self.maps.is_none()
            && let Some(maps) = viewer.lamp_maps()
        {
            let texture = upload(gpu, "lamp maps", &maps.image, TextureFormat::Rgba16Uint);
            self.maps = Some((traced.maps_version, texture));
        }
        if self.picture.is_none()
            && let Some(picture) = viewer.traced_picture()
        {
            let textures = [
                upload(
                    gpu,
                    "extra light",
                    &picture.extra_light,
                    TextureFormat::Rgba32Uint,
                ),
                upload(gpu, "mirrors", &picture.mirrors, TextureFormat::Rgba16Uint),
            ];
            self.picture = Some((traced.picture_version, textures));
        }
    }

    /// Returns the lamps' maps, the extra light and the mirrors, with `blank` for any that is absent.
    pub fn all<'a>(&'a self, blank: &'a Texture) -> [&'a Texture; 3] {
        let maps = self.maps.as_ref().map_or(blank, |(_, texture)| texture);
        match &self.picture {
            Some((_, [extra_light, mirrors])) => [maps, extra_light, mirrors],
            None => [maps, blank, blank],
        }
    }
}

fn upload(gpu: &Gpu, label: &str, image: &TexelImage, format: TextureFormat) -> Texture {
    let texture = gpu.image(label, image.size, format, 1);
    gpu.write_rows(&texture, 0, 0, image.size, &image.bytes);
    texture
}
