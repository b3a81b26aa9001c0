/** Each value that a switch copied slides between the processor and its struct. */
export const MOVE_MS = 450;

export function moveValues(diagram: HTMLElement, isBack: boolean): void {
  for (const animation of diagram.getAnimations({ subtree: true })) animation.finish();
  const valuesOf = (role: string): HTMLElement[] => [
    ...diagram.querySelectorAll<HTMLElement>(`[data-role=${role}] [data-register]`),
  ];
  const processor = new Map(valuesOf('Processor').map((value) => [value.dataset.register, value]));
  const roles = (isBack ? ['Loaded', 'Saved'] : ['Saved', 'Loaded']).filter(
    (role) => valuesOf(role).length > 0,
  );
  roles.forEach((role, order) => {
    const isToProcessor = (role === 'Loaded') !== isBack;
    for (const value of valuesOf(role)) {
      const register = processor.get(value.dataset.register);
      const [from, to] = isToProcessor ? [value, register] : [register, value];
      if (from && to) slide(value, from, to, order * MOVE_MS);
    }
  });
}

/** The processor has run on since, so what slides is a copy of the struct's value. */
function slide(value: HTMLElement, from: HTMLElement, to: HTMLElement, delay: number): void {
  const copy = value.cloneNode(true) as HTMLElement;
  delete copy.dataset.register;
  copy.classList.add('is-moving');
  copy.inert = true;
  copy.style.width = `${value.offsetWidth}px`;
  value.after(copy);
  const at = ({ offsetLeft, offsetTop }: HTMLElement): Keyframe => ({
    left: `${offsetLeft}px`,
    top: `${offsetTop}px`,
    opacity: 1,
  });
  const path = [{ ...at(from), easing: 'ease-in-out' }, { ...at(to), offset: 0.85 }, at(to)];
  copy.animate(path, { duration: MOVE_MS, delay }).onfinish = () => copy.remove();
  to.animate({ opacity: [0, 0] }, { duration: delay + MOVE_MS });
}
