export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Area extends Point, Size {}

export const ORIGIN: Point = { x: 0, y: 0 };

export function wholeOf({ width, height }: Size): Area {
  return { x: 0, y: 0, width, height };
}

export function moved<T extends Point>(place: T, by: Point): T {
  return { ...place, x: place.x + by.x, y: place.y + by.y };
}

export function opposite({ x, y }: Point): Point {
  return { x: -x, y: -y };
}

export function sameSize(one: Size, other: Size): boolean {
  return one.width === other.width && one.height === other.height;
}

/** What two areas share. Its sides are 0 where they do not meet. */
export function overlap(one: Area, other: Area): Area {
  const x = Math.max(one.x, other.x);
  const y = Math.max(one.y, other.y);
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  const height = Math.min(one.y + one.height, other.y + other.height) - y;
  return { x, y, width: Math.max(0, width), height: Math.max(0, height) };
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/** The upright box around a turned one. */
export function turnedSize({ width, height }: Size, degrees: number): Size {
  const cosine = Math.abs(Math.cos(radians(degrees)));
  const sine = Math.abs(Math.sin(radians(degrees)));
  return { width: Math.round(width * cosine + height * sine), height: Math.round(width * sine + height * cosine) };
}

/** What is wrong with a picture of this size, if it has too many pixels. */
export function excessOf({ width, height }: Size, pixelLimit: number): string | undefined {
  if (width * height <= pixelLimit) return undefined;
  return `${width} × ${height} is more than ${pixelLimit} pixels (limits.imagePixels)`;
}

export function checkPixels(size: Size, pixelLimit: number): void {
  const excess = excessOf(size, pixelLimit);
  if (excess) throw new Error(excess);
}
