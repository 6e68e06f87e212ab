export function StepsView() {
  return null;
}
