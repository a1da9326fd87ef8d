/** Strokes on a grid of 16. */
const ICONS = {
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9M10.4 10.4L14 14',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2 6V3h3M14 6V3h-3M2 10v3h3M14 10v3h-3',
  close: 'M4 4l8 8M12 4l-8 8',
  left: 'M10 3.5L5.5 8L10 12.5',
  right: 'M6 3.5L10.5 8L6 12.5',
  print: 'M4.5 6V2.5h7V6M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h5M8 8h6M8 11h5',
  keys: 'M1.5 4h13v8h-13zM4 6.5h.1M6.7 6.5h.1M9.3 6.5h.1M12 6.5h.1M5 9.5h6',
  panel: 'M2 3h12v10H2zM10 3v10',
  play: 'M5 3l8 5l-8 5z',
  pause: 'M5.5 3v10M10.5 3v10',
  stop: 'M4 4h8v8H4z',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3l-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  download: 'M8 2v8M4.5 7L8 10.5L11.5 7M2.5 13.5h11',
  upload: 'M8 11V2.5M4.5 6L8 2.5L11.5 6M2.5 13.5h11',
  folder: 'M2 3.5h4l1.5 2H14V13H2z',
  pin: 'M6 2h4M6.5 2v4.5L4.5 9.5h7l-2-3V2M8 9.5V14',
  move: 'M8 2v12M5.5 4.5L8 2l2.5 2.5M5.5 11.5L8 14l2.5-2.5',
};
export type IconName = keyof typeof ICONS;

export const Icon = ({ name }: { name: IconName }) => (
  <svg className="icon" viewBox="0 0 16 16" aria-hidden>
    <path d={ICONS[name]} />
  </svg>
);

interface IconButtonProps {
  readonly icon: IconName;
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export const IconButton = ({ icon, label, ...rest }: IconButtonProps) => (
  <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
    <Icon name={icon} />
  </button>
);

export const Logo = () => (
  <svg className="logo" viewBox="0 0 28 28" role="img" aria-label="Standplan">
    <rect width="28" height="28" rx="7" />
    <path d="M7 8.5h8M12 14h9M7 19.5h3M15 19.5h4" />
  </svg>
);
