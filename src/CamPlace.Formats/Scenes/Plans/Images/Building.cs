using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>Tells the building from the rest of the sheet: its frame, title block, legend and scale bar.</summary>
internal static class Building
{
    private const double FrameSpan = 0.8;
    private const double WidestDoorM = 2;
    private const double SmallestShare = 0.2;
    private const double SmallestM = 1.5;
    private const double MarginM = 0.35;
    private const double NarrowestChainM = 0.33;

    /// <summary>The large groups of walls, and whatever stands among them.</summary>
    public static Mask Of(Sheet sheet, Mask walls)
    {
        Mask frame = Frame(sheet, walls);
        List<Blob> blobs = Blob.AllOf(walls - frame);
        List<Blob> pieces = [.. blobs.Where(blob => blob.LengthM > SmallestM / 2 && !IsDimensionChain(blob))];
        Mask joined = walls.Only(pieces).Dilated(WidestDoorM / 2) | (sheet.Ink - frame);
        var groups = Blob.Group(pieces, Blob.AllOf(joined)).Where(group => group.Any(blob => blob.LengthM > SmallestM)).ToList();
        double largest = groups.Select(Area).DefaultIfEmpty().Max();
        Mask site = walls.Blank();
        foreach (IEnumerable<Blob> group in groups.Where(group => Area(group) >= SmallestShare * largest))
            site.Fill(Hull(group));
        site = site.Dilated(MarginM);
        return walls.Only(blobs.Where(blob => blob.ShareIn(site) > 0.8));

        static double Area(IEnumerable<Blob> group) => group.Sum(blob => blob.AreaM2);

        // Two rows of dimensions enclose a strip, but it is broad, straight and joined to no wall.
        bool IsDimensionChain(Blob blob) => blob.IsPlain && blob.BreadthM > NarrowestChainM && blob.ShareIn(sheet.Ink) < 0.3;
    }

    /// <summary>The ink that spans the sheet and is joined to few of the walls within it.</summary>
    private static Mask Frame(Sheet sheet, Mask walls)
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

    private static PathD Hull(IEnumerable<Blob> blobs) =>
        ConvexHull.Of(
            from row in blobs.SelectMany(blob => blob.Runs).GroupBy(run => run.Y)
            select new PathD([new(row.Min(run => run.Start), row.Key), new(row.Max(run => run.End), row.Key)])
        );
}
