export interface Copies {
  cell: string;
  places?: string;
}
