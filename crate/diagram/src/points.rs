//! Points, such as those of a survey. The view has a small cross for each, which is lost from afar.

use crate::canvas::Canvas;
use oriel_ifc::class;

/// Gives each point a dot, and an element's only point its name too.
pub(crate) fn draw(canvas: &mut Canvas) {
    for product in canvas.reader.products(canvas.model) {
        if product.is(class::IfcStructuralItem) || product.is(class::IfcStructuralActivity) {
            continue;
        }
        canvas.draw(product.id(), None, |canvas, product| {
            let points = canvas.reader.points(product)?;
            let name = product.name().filter(|_| points.len() == 1);
            for point in points {
                canvas.dot(point, name.as_deref().unwrap_or_default());
            }
            Ok(())
        });
    }
}
