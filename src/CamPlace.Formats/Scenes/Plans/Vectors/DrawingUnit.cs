using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Judges the unit of a plan by how likely it makes the building's size, its walls' thickness and its doors.</summary>
internal static class DrawingUnit
{
    // Scores are logarithms of likelihoods.
    private const double HeaderScore = 3.5;
    private const double ClearLead = 2;
    private const double WorstThicknessScore = -5.5;
    private const int BestDoorScore = 3;

    private const int Samples = 300;

    private static readonly (string Name, double Metres, double Score)[] Units =
    [
        ("millimetres", 0.001, 0),
        ("centimetres", 0.01, 0),
        ("decimetres", 0.1, -3),
        ("metres", 1, 0),
        ("inches", 0.0254, -0.5),
        ("feet", 0.3048, -1.5),
    ];

    /// <param name="walls">The lines that are walls, or all of them if that is not known.</param>
    /// <param name="swings">The radii of the quarter circles, which are mostly the swings of doors.</param>
    /// <param name="header">The unit that the file states.</param>
    public static double Choose(
        Drawing walls,
        IReadOnlyList<double> swings,
        double? header,
        List<string> notes,
        List<string> doubts
    )
    {
        Segment[] segments = [.. walls.Lines.SelectMany(Segment.Along)];
        Segment[] samples = Sample(segments);
        if (samples.Length == 0)
            return header ?? 1;

        double size = Size(samples);
        double[] widths = [.. walls.Strokes.Select(line => line.Width).Where(width => width > 0)];
        double? thickness = widths.Length > walls.Strokes.Count / 2 ? Median(widths) : Thickness(samples, segments, size);
        double Fit(double unit) =>
            LogNormal(size * unit, 18, 0.9)
            + (thickness is { } known ? Math.Max(WorstThicknessScore, LogNormal(known * unit, 0.17, 0.6)) : 0)
            + Math.Min(BestDoorScore, swings.Count(radius => radius * unit is > 0.6 and < 1.2));
        bool IsHeader(double unit) => header is { } stated && Math.Abs(unit / stated - 1) < 1e-3;

        var ranked = Units
            .Select(unit => unit with { Score = Fit(unit.Metres) + (IsHeader(unit.Metres) ? HeaderScore : unit.Score) })
            .OrderByDescending(unit => unit.Score)
            .ToArray();
        (string name, double metres, double score) = ranked[0];
        bool isClear = score - ranked[1].Score >= ClearLead;
        if (header is { } given && IsHeader(metres) && isClear)
            return given;

        string evidence = FormattableString.Invariant($"the plan is then about {size * metres:0.#} m across")
            + (thickness is { } found ? FormattableString.Invariant($", with walls {found * metres:0.##} m thick") : "");
        string cause = header is null ? "the file states no unit" : "the unit in the file's header is unlikely for this plan";
        (header is null && isClear ? notes : doubts).Add(
            $"{cause}. It is read in {name}: {evidence}. If that is wrong, set the part's 'units'."
        );
        return metres;
    }

    private static double LogNormal(double value, double usual, double spread) =>
        -Math.Pow(Math.Log(value / usual) / spread, 2) / 2;

    private static double? Median(double[] values) => values.Length == 0 ? null : values.Order().ElementAt(values.Length / 2);

    /// <summary>Segments at even steps along all the lines, so that long ones count for more.</summary>
    private static Segment[] Sample(Segment[] segments)
    {
        double step = segments.Sum(segment => segment.Length) / Samples;
        List<Segment> samples = [];
        double passed = 0;
        foreach (Segment segment in segments)
        {
            passed += segment.Length;
            while (samples.Count < Samples && (samples.Count + 0.5) * step < passed)
                samples.Add(segment);
        }
        return [.. samples];
    }

    /// <summary>The longer side of the bounds, without the farthest twentieth each way: stray lines lie far off.</summary>
    private static double Size(Segment[] samples)
    {
        double Span(int axis)
        {
            double[] values = [.. samples.SelectMany(sample => new[] { sample.From[axis], sample.To[axis] }).Order()];
            return values[^(1 + values.Length / 20)] - values[values.Length / 20];
        }
        return Math.Max(Span(0), Span(1));
    }

    /// <summary>A wall's face has a parallel line near it on one side, and a room on the other. Null for single lines.</summary>
    private static double? Thickness(Segment[] samples, Segment[] segments, double size)
    {
        const double ParallelSine = 0.02;
        const double RoomToWall = 4;
        const double SameLineShare = 1e-4;
        const double FaceShare = 0.3;
        List<double> thicknesses = [];
        int between = 0;
        foreach (Segment sample in samples)
        {
            Vec3 middle = sample.Middle;
            Vec3 along = sample.Direction;
            Vec3 across = sample.Normal;
            double left = double.PositiveInfinity;
            double right = double.PositiveInfinity;
            foreach ((Vec3 from, Vec3 to) in segments)
            {
                if ((from - middle).Dot(along) * (to - middle).Dot(along) > 0)
                    continue;
                if (Math.Abs((to - from).Dot(across)) > ParallelSine * Math.Abs((to - from).Dot(along)))
                    continue;
                double distance = (from - middle).Dot(across);
                if (distance > SameLineShare * size)
                    left = Math.Min(left, distance);
                else if (distance < -SameLineShare * size)
                    right = Math.Min(right, -distance);
            }
            if (double.IsInfinity(left + right))
                continue;
            between++;
            if (Math.Max(left, right) > RoomToWall * Math.Min(left, right))
                thicknesses.Add(Math.Min(left, right));
        }
        return thicknesses.Count > FaceShare * between ? Median([.. thicknesses]) : null;
    }
}
