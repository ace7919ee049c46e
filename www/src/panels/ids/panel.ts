// Placeholder. Keep the names of the two exports.
import type { Inspector, ToolPanel } from '../inspector.js';
import css from './panel.css';

export const styles = css;

export function createPanel(_inspector: Inspector): ToolPanel {
  return { render: () => undefined };
}
