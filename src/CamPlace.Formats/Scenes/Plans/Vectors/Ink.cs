using CamPlace.Core;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>Turns lines into areas, within a limit on the work: the union of n crossing lines has n² corners.</summary>
internal sealed class Ink(string path, CancellationToken cancellation)
{
    /// <summary>How far ink reaches from its line. Lines that miss each other by twice as much still meet.</summary>
    public const double MarginM = 0.006;

    // docs/scenes.md states the same figures.
    private const int MaxSegments = 200_000;
    private const double MaxExtentM = 100_000;

    private const double SquareM = 0.5;
    private const long MaxSquaresCrossed = 4_000_000;
    private const long MaxNearPairs = 40_000_000;

    /// <summary>Refuses a drawing that would take too long to trace.</summary>
    public void Check(Drawing drawing)
    {
        if (Polygons.Extent(drawing.Lines) > MaxExtentM)
            throw Refusal("spans more than the limit of 100 km. Check its scale or units");

        Dictionary<(long, long), int> crossings = [];
        long segments = 0;
        long squares = 0;
        long pairs = 0;
        foreach (Segment segment in drawing.Lines.SelectMany(Segment.Along))
        {
            int steps = (int)Math.Ceiling(segment.Length / SquareM);
            for (int step = 0; step < steps; step++)
            {
                (double x, double y, _) = (segment.From + (segment.To - segment.From) * ((step + 0.5) / steps)) / SquareM;
                (long, long) square = ((long)Math.Floor(x), (long)Math.Floor(y));
                pairs += crossings[square] = crossings.GetValueOrDefault(square) + 1;
            }
            squares += steps;
            if (++segments > MaxSegments)
                throw Refusal("has more than the limit of 200,000 lines that may be walls. Export it with fewer layers");
            if (squares > MaxSquaresCrossed || pairs > MaxNearPairs)
                throw Refusal("has lines that are too long or too dense to trace. Check its scale or units");
        }
    }

    public PathsD Of(IEnumerable<Segment> segments)
    {
        cancellation.ThrowIfCancellationRequested();
        return Polygons.Union(segments.Distinct().Select(segment => segment.Rectangle(MarginM))).Simplified();
    }

    /// <summary>The fills, and the strokes that have a width.</summary>
    public PathsD Solids(Drawing drawing)
    {
        cancellation.ThrowIfCancellationRequested();
        IEnumerable<PathsD> fills = drawing.Fills.Select(fill => Polygons.Union(fill.Outlines, fill.Rule));
        IEnumerable<PathsD> bands = drawing
            .Strokes.Where(line => line.Width > 0)
            .Select(line => Polygons.Band(line.Points, line.Width, line.HasCaps));
        return Polygons.Union(fills.Concat(bands).Joined());
    }

    private InputException Refusal(string problem) =>
        new($"{path}: the drawing {problem}, or trace a part of it with 'plan.crop'.");
}
