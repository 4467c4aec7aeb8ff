namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>A connected component of a mask, and its shape in metres from the mask's top left.</summary>
internal sealed class Blob
{
    private readonly int pixels;

    private Blob(List<Run> runs, double pixelM)
    {
        Runs = runs;
        double sumX = 0;
        double sumY = 0;
        int left = int.MaxValue;
        int right = 0;
        foreach (Run run in runs)
        {
            pixels += run.Length;
            sumX += run.Length * (run.Start + run.End) / 2.0;
            sumY += run.Length * (run.Y + 0.5);
            left = Math.Min(left, run.Start);
            right = Math.Max(right, run.End);
        }
        AreaM2 = pixels * pixelM * pixelM;
        X = sumX / pixels * pixelM;
        Y = sumY / pixels * pixelM;
        Box = new(left * pixelM, runs[0].Y * pixelM, right * pixelM, (runs[^1].Y + 1) * pixelM);

        double xx = 0;
        double xy = 0;
        double yy = 0;
        foreach (Run run in runs)
        {
            double x = (run.Start + run.End) / 2.0 * pixelM - X;
            double y = (run.Y + 0.5) * pixelM - Y;
            double share = (double)run.Length / pixels;
            xx += share * (x * x + Math.Pow(run.Length * pixelM, 2) / 12);
            xy += share * x * y;
            yy += share * (y * y + pixelM * pixelM / 12);
        }
        double spread = double.Hypot((xx - yy) / 2, xy);
        AngleDeg = double.RadiansToDegrees(Math.Atan2(2 * xy, xx - yy) / 2);
        LengthM = Math.Sqrt(12 * ((xx + yy) / 2 + spread));
        BreadthM = Math.Sqrt(12 * Math.Max((xx + yy) / 2 - spread, 0));
    }

    public IReadOnlyList<Run> Runs { get; }

    public double AreaM2 { get; }

    /// <summary>Of the centroid.</summary>
    public double X { get; }

    public double Y { get; }

    public PlanBox Box { get; }

    /// <summary>The long side of the rectangle that has the same second moments, at any angle.</summary>
    public double LengthM { get; }

    /// <summary>That rectangle's short side.</summary>
    public double BreadthM { get; }

    /// <summary>The direction of that rectangle's long side, from -90 to 90.</summary>
    public double AngleDeg { get; }

    /// <summary>Its area over that rectangle's: 1 for a rectangle, and π/3 for an ellipse.</summary>
    public double Fullness => AreaM2 / (LengthM * BreadthM);

    /// <summary>Whether it is a full rectangle or ellipse, which a letter, an arrow or a ring is not.</summary>
    public bool IsPlain => Fullness > 0.93;

    public double DistanceTo(Blob other) => double.Hypot(X - other.X, Y - other.Y);

    public int Count(Mask mask) => Runs.Sum(mask.Count);

    public double ShareIn(Mask mask) => (double)Count(mask) / pixels;

    public bool Touches(Mask mask) => Runs.Any(run => mask.Count(run) > 0);

    public bool TouchesBorderOf(Mask mask) =>
        Runs.Any(run => run.Start == 0 || run.End == mask.Width || run.Y == 0 || run.Y == mask.Height - 1);

    /// <summary>The components whose pixels share sides, by union-find over runs.</summary>
    public static List<Blob> AllOf(Mask mask)
    {
        List<Run> runs = mask.Runs();
        int[] parents = [.. Enumerable.Range(0, runs.Count)];
        int above = 0;
        for (int i = 0; i < runs.Count; i++)
        {
            Run run = runs[i];
            while (runs[above].Y < run.Y - 1 || (runs[above].Y < run.Y && runs[above].End <= run.Start))
                above++;
            for (int j = above; runs[j].Y < run.Y && runs[j].Start < run.End; j++)
                parents[Root(i)] = Root(j);
        }
        var groups = new List<Run>?[runs.Count];
        for (int i = 0; i < runs.Count; i++)
            (groups[Root(i)] ??= []).Add(runs[i]);
        return [.. groups.OfType<List<Run>>().Select(group => new Blob(group, mask.PixelM))];

        int Root(int i)
        {
            while (parents[i] != i)
            {
                parents[i] = parents[parents[i]];
                i = parents[i];
            }
            return i;
        }
    }

    /// <summary>Each of the wholes, with the parts whose first pixel it holds.</summary>
    public static ILookup<Blob, Blob> Group(IEnumerable<Blob> parts, IEnumerable<Blob> wholes)
    {
        var rows = wholes.SelectMany(whole => whole.Runs.Select(run => (Run: run, Whole: whole))).ToLookup(pair => pair.Run.Y);
        return (
            from part in parts
            let first = part.Runs[0]
            from pair in rows[first.Y]
            where pair.Run.Start <= first.Start && first.Start < pair.Run.End
            select (pair.Whole, Part: part)
        ).ToLookup(pair => pair.Whole, pair => pair.Part);
    }
}

/// <summary>A rectangle in metres from a mask's top left.</summary>
internal readonly record struct PlanBox(double Left, double Top, double Right, double Bottom)
{
    public double Width => Right - Left;

    public double Height => Bottom - Top;

    public double Diagonal => double.Hypot(Width, Height);

    public bool Holds(Blob blob) => blob.X >= Left && blob.X <= Right && blob.Y >= Top && blob.Y <= Bottom;
}
