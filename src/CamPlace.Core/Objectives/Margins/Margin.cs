using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CamPlace.Core.Cameras;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Margins;

/// <summary>
/// How much a constellation has to spare, from 0 to 1: the mean of a measure over a sample of the objective's points.
/// Sums are stored four points at a time, each group with all its terms together.
/// </summary>
internal sealed class Margin
{
    private const int SampledPoints = 1024;
    private const int Lanes = 4;

    private readonly IPointMeasure measure;
    private readonly Vector128<float>[] camerasNeeded;

    private Margin(MarginTarget target)
    {
        Target = target;
        measure = target.LocatesPoints ? new Accuracy() : new Redundancy();
        camerasNeeded = new Vector128<float>[(target.Points.Count + Lanes - 1) / Lanes];
        Array.Fill(camerasNeeded, Vector128<float>.One);
        foreach ((int i, MarginPoint point) in target.Points.Index())
            camerasNeeded[i / Lanes] = camerasNeeded[i / Lanes].WithElement(i % Lanes, point.Cameras);
    }

    public MarginTarget Target { get; }

    /// <summary>Null for an objective that names no points.</summary>
    public static Margin? Of(IObjective objective) =>
        objective.MarginTarget(SampledPoints) is { Points.Count: > 0 } target ? new Margin(target) : null;

    /// <summary>What a camera adds to the sums.</summary>
    /// <param name="view">The objective's view of that camera, which tells the points that it sees.</param>
    public Vector128<float>[] TermsOf(Camera camera, IView view)
    {
        var frame = new CameraFrame(camera.Pose);
        var all = new Vector128<float>[camerasNeeded.Length * measure.Terms];
        Span<float> numbers = MemoryMarshal.Cast<Vector128<float>, float>(all.AsSpan());
        Span<float> terms = stackalloc float[measure.Terms];
        for (int i = 0; i < Target.Points.Count; i++)
        {
            MarginPoint point = Target.Points[i];
            if (!point.IsSeenIn(view))
                continue;
            measure.Write(new Sighting(camera.Model.Lens, frame, frame.ToCamera(point.Position)), point, terms);
            for (int term = 0; term < terms.Length; term++)
                numbers[(i / Lanes * terms.Length + term) * Lanes + i % Lanes] = terms[term];
        }
        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector128<float>[] Sum(IEnumerable<Vector128<float>[]> cameras)
    {
        var sums = new Vector128<float>[camerasNeeded.Length * measure.Terms];
        foreach (Vector128<float>[] terms in cameras)
        {
            for (int i = 0; i < sums.Length; i++)
                sums[i] += terms[i];
        }
        return sums;
    }

    /// <summary>The margin of some cameras' sums, with the terms of one more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double With(Vector128<float>[] sums, Vector128<float>[] added)
    {
        Span<Vector128<float>> group = stackalloc Vector128<float>[measure.Terms];
        double total = 0;
        for (int i = 0; i < camerasNeeded.Length; i++)
        {
            for (int term = 0; term < group.Length; term++)
                group[term] = sums[i * group.Length + term] + added[i * group.Length + term];
            total += Vector128.Sum(measure.Of(group, camerasNeeded[i]));
        }
        return total / Target.Points.Count;
    }

    /// <summary>The measure of each point.</summary>
    public double[] OfEachPoint(Vector128<float>[] sums)
    {
        double[] measures = new double[Target.Points.Count];
        for (int i = 0; i < measures.Length; i++)
            measures[i] = measure.Of(sums.AsSpan(i / Lanes * measure.Terms, measure.Terms), camerasNeeded[i / Lanes])[i % Lanes];
        return measures;
    }
}
