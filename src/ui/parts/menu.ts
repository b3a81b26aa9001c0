export interface MenuItem {
  label: string;
  /** A second line. */
  detail?: string;
  /** A small tag at the right, such as the item's shortcut. */
  keys?: string;
  /** Makes it a checkbox. */
  isChecked?: boolean;
  isDisabled?: boolean;
  run(): void;
}

export interface MenuGroup {
  heading?: string;
  items: MenuItem[];
}
