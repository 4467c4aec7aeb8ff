using System.Numerics;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Paths;

/// <summary>
/// The observability of single paths. Among thousands, a path may have no sample of its own. So it is cut anew, and each of its
/// points takes from the nearest sample which cameras see it and how sharply, but keeps its own foreshortening.
/// </summary>
internal sealed class PathScorer
{
    private const int CoarsePoints = 32;
    private const int FinePoints = 1024;

    /// <summary>The least of many coarse values is too low, so this many of the lowest are measured again, finely.</summary>
    private const int CandidatesForWorst = 32;

    private readonly PathSample[] samples;
    private readonly double fullPxPerM;
    private readonly Lazy<TriangleTree> sampleTree;
    private readonly Trace[] traces;

    public PathScorer(PathLine[] lines, PathSample[] samples, double fullPxPerM)
    {
        this.samples = samples;
        this.fullPxPerM = fullPxPerM;
        sampleTree = new(() => TriangleTree.OfPoints([.. samples.Select(sample => (Vec3)sample.Position)]));
        traces = [.. lines.Select(line => new Trace(line, new(() => Cut(line, CoarsePoints)), new(() => Cut(line, FinePoints))))];
    }

    /// <summary>By the path's index in the config: all of a few paths, or those of many that may be the worst.</summary>
    public Dictionary<int, double> Lowest(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        Sighting[][] sightings = [.. Enumerable.Range(0, samples.Length).Select(sample => Sightings(sample, views, cameras))];
        Dictionary<int, double> scores = [];
        foreach (Trace trace in traces.OrderBy(trace => Mean(trace.Coarse.Value, sightings)).Take(CandidatesForWorst))
        {
            double score = Mean(trace.Fine.Value, sightings);
            foreach (int path in trace.Line.Paths)
                scores[path] = score;
        }
        return scores;
    }

    private static double Mean(TracePoint[] points, Sighting[][] sightings)
    {
        double sum = 0;
        foreach (TracePoint point in points)
        {
            double unobserved = 1;
            foreach (Sighting sighting in sightings[point.NearestSample])
                unobserved *= 1 - sighting.Sharpness * PathsObjective.Foreshortening(point.Position, point.Side, sighting.Camera);
            sum += 1 - unobserved;
        }
        return sum / points.Length;
    }

    private Sighting[] Sightings(int sample, IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras) =>
        [
            .. cameras
                .Where((_, i) => ((PathView)views[i]).Levels[sample] > 0)
                .Select(camera => new Sighting(
                    (Vector3)camera.Pose.Position,
                    Math.Min(1, PixelDensity.At(camera, samples[sample].Position) / fullPxPerM)
                )),
        ];

    private TracePoint[] Cut(PathLine line, int count) =>
        Array.ConvertAll(
            line.Cut(count),
            piece => new TracePoint(piece.Position, piece.Side, sampleTree.Value.Nearest(piece.Position)!.Value.Triangle)
        );

    /// <summary>The points of a line, which all frames share.</summary>
    private sealed record Trace(PathLine Line, Lazy<TracePoint[]> Coarse, Lazy<TracePoint[]> Fine);

    private readonly record struct TracePoint(Vector3 Position, Vector3 Side, int NearestSample);

    /// <summary>The position of a camera that sees a sample, and how sharply it does, from 0 to 1.</summary>
    private readonly record struct Sighting(Vector3 Camera, double Sharpness);
}
