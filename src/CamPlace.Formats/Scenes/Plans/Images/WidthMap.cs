namespace CamPlace.Formats.Scenes.Plans.Images;

/// <summary>How wide a mask is at each place, from the 3-4 chamfer distance transform of Borgefors (1986).</summary>
internal sealed class WidthMap
{
    private const int Side = 3;
    private const int Diagonal = 4;

    // With a clear border of one pixel. Distances stop at 255, which is wider than any wall.
    private readonly byte[] distances;
    private readonly int stride;
    private readonly double pixelM;

    public WidthMap(Mask mask)
    {
        pixelM = mask.PixelM;
        stride = mask.Width + 2;
        distances = new byte[stride * (mask.Height + 2)];
        List<Run> runs = mask.Runs();
        foreach (Run run in runs)
        {
            for (int i = Index(run), end = i + run.Length; i < end; i++)
                distances[i] = (byte)Math.Min(byte.MaxValue, Through(i - 1, i - stride));
        }
        runs.Reverse();
        foreach (Run run in runs)
        {
            for (int start = Index(run), i = start + run.Length - 1; i >= start; i--)
                distances[i] = (byte)Math.Min(distances[i], Through(i + 1, i + stride));
        }
    }

    /// <summary>The diameter of the largest disc within a blob of the mask.</summary>
    public double Widest(Blob blob)
    {
        int farthest = 0;
        foreach (Run run in blob.Runs)
        {
            foreach (byte distance in distances.AsSpan(Index(run), run.Length))
                farthest = Math.Max(farthest, distance);
        }
        return Width(farthest);
    }

    /// <summary>The width at each pixel of the centre lines that cross the given runs.</summary>
    public IEnumerable<double> AlongCentre(IEnumerable<Run> runs)
    {
        foreach (Run run in runs)
        {
            for (int i = Index(run), end = i + run.Length; i < end; i++)
            {
                if (IsPeak(i, 1) || IsPeak(i, stride))
                    yield return Width(distances[i]);
            }
        }
    }

    private bool IsPeak(int i, int step) =>
        distances[i] > distances[i - step]
        && distances[i] >= distances[i + step]
        && distances[i] > distances[Math.Min(i + 2 * step, distances.Length - 1)];

    private double Width(int distance) => (2.0 * distance / Side - 0.5) * pixelM;

    private int Index(Run run) => (run.Y + 1) * stride + run.Start + 1;

    private int Through(int inRow, int inColumn) =>
        Math.Min(
            Math.Min(distances[inRow], distances[inColumn]) + Side,
            Math.Min(distances[inColumn - 1], distances[inColumn + 1]) + Diagonal
        );
}
