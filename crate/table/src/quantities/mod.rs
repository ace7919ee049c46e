//! An element's quantities: those that are measured, those of each material, and those that the
//! file states.

mod figure;
mod shares;
mod stated;

pub use figure::{Amount, FigureName, FigureReason};
pub use shares::{MaterialDivider, MaterialShare};
pub use stated::{NOTABLE_DIFFERENCE, StatedQuantities, difference};

use oriel_geometry::stream::Figures;

/// One figure of an element. Only the mass needs the shares of its materials.
pub fn amount(name: FigureName, figures: &Figures, shares: &[MaterialShare]) -> Amount {
    Ok(match name {
        FigureName::Volume => figures.volume?,
        FigureName::GrossVolume => figures.gross_volume?,
        FigureName::Area => figures.area?,
        FigureName::FootprintArea => figures.footprint_area?,
        FigureName::SideArea => figures.side_area?,
        FigureName::Length => figures.length?,
        FigureName::Width => figures.width?,
        FigureName::Height => figures.height?,
        FigureName::Mass => {
            let volume = Ok(figures.volume?);
            return shares.iter().map(|share| share.mass(volume)).sum();
        }
    })
}
