namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Tells the building from the rest of the sheet: its frame, title block, legend and scale bar.</summary>
internal static class Building
{
    private const double FrameSpan = 0.8;
    private const double WidestDoorM = 2;
    private const double SmallestShare = 0.2;
    private const double SmallestM = 1.5;

    /// <summary>The ink that spans the sheet and is joined to few of the walls within it.</summary>
    public static Mask Frame(Sheet sheet, Mask walls)
    {
        Mask ink = sheet.Ink | walls;
        List<Blob> blobs = Blob.AllOf(ink);
        return ink.Only(blobs.Where(IsFrame));

        bool IsFrame(Blob blob)
        {
            PlanBox box = blob.Box;
            if (box.Width < FrameSpan * ink.Width * ink.PixelM || box.Height < FrameSpan * ink.Height * ink.PixelM)
                return false;

            // A building has walls or doors that join it to what it holds, and a frame has a margin.
            Mask others = walls - ink.Only([blob]);
            Mask near = walls.Only([blob]).Dilated(WidestDoorM / 4);
            return Blob.AllOf(others.Dilated(WidestDoorM / 4))
                .Any(inner =>
                    box.Holds(inner)
                    && inner.Box.Diagonal > box.Diagonal / 3
                    && inner.ShareIn(near) < 0.02
                    && inner.Count(others) > blob.Count(walls) / 2
                );
        }
    }

    /// <summary>The large groups of walls, and whatever stands among them.</summary>
    public static Mask Of(Mask walls)
    {
        List<Blob> blobs = Blob.AllOf(walls);
        var groups = Blob.Group(blobs.Where(blob => blob.LengthM > 1), Blob.AllOf(walls.Dilated(WidestDoorM / 2)))
            .Where(group => group.Max(blob => blob.LengthM) > SmallestM)
            .Select(group => (Area: group.Sum(blob => blob.AreaM2), Box: Around([.. group])))
            .ToList();
        double largest = groups.Select(group => group.Area).DefaultIfEmpty().Max();
        List<PlanBox> boxes = [.. groups.Where(group => group.Area >= SmallestShare * largest).Select(group => group.Box)];
        return walls.Only(blobs.Where(blob => boxes.Any(box => box.Holds(blob))));
    }

    private static PlanBox Around(List<Blob> blobs) =>
        new(
            blobs.Min(blob => blob.Box.Left),
            blobs.Min(blob => blob.Box.Top),
            blobs.Max(blob => blob.Box.Right),
            blobs.Max(blob => blob.Box.Bottom)
        );
}
