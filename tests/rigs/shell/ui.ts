import { UUID, type Area, type Point, type Shell } from './shell.ts';
import { waitFor } from './wait.ts';

export interface Seen extends Area {
  /** Of its labels, as they are drawn. */
  texts: string[];
  isEllipsised: boolean;
  /** Its name for screen readers. */
  spoken: string;
  /** An icon's name, its file's name, `tile` or `pixels`. */
  icon?: string;
  value?: number;
}

export const channelRow = (id: string) => `#pavu-channel-${id}`;
export const strip = (id: string) => `#pavu-strip-${id}`;

/** What is on the screen. A path has steps `#name`, `.style-class` or a label's text, each within the last. */
export class Ui {
  constructor(private readonly shell: Shell) {}

  all(...path: string[]) {
    return this.shell.invoke<Seen[]>('actors.js', 'findAll', ...path);
  }

  /** Waits until it is shown and has come to rest. */
  async find(...path: string[]): Promise<Seen> {
    return waitFor(path.join(' '), async () => {
      const [before] = await this.all(...path);
      await this.shell.invoke('input.js', 'frame');
      const [after] = await this.all(...path);
      const isAtRest = (['x', 'y', 'height'] as const).every((key) => before?.[key] === after?.[key]);
      return after?.width && isAtRest ? after : undefined;
    });
  }

  async has(...path: string[]) {
    return (await this.all(...path)).length > 0;
  }

  async texts(...path: string[]) {
    return (await this.all(...path)).flatMap(({ texts }) => texts);
  }

  async icon(...path: string[]) {
    return (await this.all(...path))[0]?.icon;
  }

  focused() {
    return this.shell.invoke<Seen | null>('actors.js', 'focused');
  }

  async focus(...path: string[]) {
    await this.shell.invoke('actors.js', 'focus', ...path);
  }

  async centre(...path: string[]): Promise<Point> {
    const { x, y, width, height } = await this.find(...path);
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** Where a slider's handle is at this share of its travel. */
  async along(row: string, share: number): Promise<Point> {
    const { x, y, width, height } = await this.find(row, '.slider');
    return { x: x + height / 2 + (width - height) * share, y: y + height / 2 };
  }

  async click(...path: string[]) {
    await this.shell.click(await this.centre(...path));
  }

  /** Also waits for the list to scroll it into view, which moves what is about to be clicked. */
  async openDrawer(row: string) {
    await this.click(row, '.pavu-drawer-button');
    await waitFor('the whole drawer', async () => {
      const drawer = await this.find(row, '.pavu-drawer');
      const list = await this.find('.pavu-list');
      return drawer.height > 0 && Math.floor(drawer.y + drawer.height) <= list.y + list.height;
    });
  }

  isMenuOpen() {
    return this.shell.eval<boolean>(`Main.panel.statusArea['${UUID}'].menu.isOpen`);
  }

  async openMenu() {
    if (!(await this.isMenuOpen())) await this.click(strip('main'));
    await waitFor('the menu', () => this.isMenuOpen());
  }

  async closeMenu() {
    await this.shell.eval(`Main.panel.statusArea['${UUID}']?.menu.close()`);
  }
}
