namespace CamPlace.Formats.Scenes.Solids;

/// <summary>The tolerances of meshing, in the model's unit of length. docs/ifc.md states the same figures.</summary>
internal sealed record Precision(double MetresPerUnit)
{
    private const int MaxSegmentsPerArc = 512;

    /// <summary>How far a chord may lie from its curve.</summary>
    public double Chord { get; } = 2e-3 / MetresPerUnit;

    /// <summary>Faces closer than this lie in one plane, so a cut leaves no thinner skin.</summary>
    public double Contact { get; } = 1e-4 / MetresPerUnit;

    /// <summary>The step of the integer grid on which polygons are clipped.</summary>
    public double Resolution { get; } = 1e-7 / MetresPerUnit;

    public int MinSegmentsPerTurn { get; init; } = 8;

    /// <summary>The number of chords for an arc. A full circle gets a multiple of four, and so keeps its bounding box.</summary>
    public int Segments(double radius, double radians)
    {
        double step = 2 * Math.Acos(Math.Max(0, 1 - Chord / Math.Abs(radius)));
        double perTurn = 4 * Math.Ceiling(Math.Max(MinSegmentsPerTurn, Math.Tau / step) / 4);
        double segments = Math.Ceiling(perTurn * Math.Abs(radians) / Math.Tau - 1e-6);
        return segments >= 1 ? (int)Math.Min(segments, MaxSegmentsPerArc) : 1;
    }

    /// <summary>The angles at the ends of an arc's chords.</summary>
    public double[] Angles(double radius, double from, double to)
    {
        int segments = Segments(radius, to - from);
        return [.. Enumerable.Range(0, segments + 1).Select(i => double.Lerp(from, to, (double)i / segments))];
    }
}
