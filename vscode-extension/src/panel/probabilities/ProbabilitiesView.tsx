export function ProbabilitiesView() {
  return null;
}
