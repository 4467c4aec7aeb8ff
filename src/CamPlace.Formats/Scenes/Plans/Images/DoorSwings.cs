namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Recognizes a doorway, its threshold and its leaf by the quarter circle that the door sweeps.</summary>
internal sealed class DoorSwings(Sheet sheet)
{
    public const double WidestLeafM = 1.2;

    private const double NarrowestLeafM = 0.5;
    private const double ThickestLeafM = 0.09;

    private readonly Mask nearInk = sheet.Ink.Dilated(sheet.LineM);

    /// <summary>Leaves that are filled, or whose outlines run together, pass for thin walls.</summary>
    public Mask WithoutLeaves(Mask walls) => walls - (walls - walls.WiderThan(ThickestLeafM)).Where(Sweep);

    public bool Sweep(Blob blob) => blob.BreadthM < blob.LengthM / 2 && Sweep(Band.Of(blob, nearInk.PixelM));

    /// <summary>Whether an arc runs around one end, as long as the band or, for a double door, half as long.</summary>
    public bool Sweep(Band band)
    {
        IEnumerable<bool> arcs =
            from share in (double[])[1, 0.9, 0.5, 0.45]
            let radius = share * band.Length
            where radius * nearInk.PixelM is > NarrowestLeafM and < WidestLeafM
            from depth in (double[])[0, band.Depth / 2.0, band.Depth]
            from side in (int[])[-1, 1]
            let first = IsArc(0, depth, radius, side * radius)
            let last = IsArc(band.Length, depth, -radius, side * radius)
            select share > 0.5 ? first || last : first && last;
        return arcs.Any(found => found);

        // Ink just inside the arc as well would make it a tiled floor or a label.
        bool IsArc(double x, double y, double along, double across) =>
            Inked(x, y, along, across) == 1 && Inked(x, y, 0.7 * along, 0.7 * across) < 0.5;

        // From 15° to 80°, since both ends of the arc lie in other ink.
        double Inked(double x, double y, double along, double across) =>
            Enumerable
                .Range(3, 14)
                .Select(step => double.DegreesToRadians(5 * step))
                .Average(angle => band.Hits(nearInk, x + along * Math.Cos(angle), y + across * Math.Sin(angle)) ? 1 : 0);
    }
}
