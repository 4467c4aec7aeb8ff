using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>A constellation on its way up, with how far to move each block next, in scales.</summary>
internal sealed class Climb
{
    private const double FirstStep = 0.15,
        KeptStep = 0.09,
        LeastStep = 0.004,
        MostStep = 0.3;
    private const double Growth = 1.2,
        ShrinkPerMiss = 0.92,
        StepPerMove = 0.3;

    private readonly double[] steps;

    /// <param name="parent">The constellation that this one was made from. The blocks that it kept need smaller steps.</param>
    public Climb(Constellation start, Constellation? parent = null) =>
        (At, steps) = (
            start,
            [.. start.Samples.Select(sample => parent?.Samples.Contains(sample) == true ? KeptStep : FirstStep)]
        );

    public Constellation At { get; private set; }

    public int Sweeps { get; private set; }

    /// <summary>What a sweep has lately gained.</summary>
    public double Pace { get; private set; }

    public double Step(int block) => steps[block];

    /// <summary>
    /// Grows a step that found something and shrinks one that did not. One that has shrunk to nothing starts over.
    /// </summary>
    public void Adapt(int block, int tries, bool found)
    {
        double step = steps[block] * (found ? Growth : Math.Pow(ShrinkPerMiss, tries));
        steps[block] = step < LeastStep ? FirstStep / 2 : Math.Min(step, MostStep);
    }

    public void EndSweep(Constellation reached, Archive archive)
    {
        Pace += (reached.Score - At.Score - Pace) * Math.Max(1.0 / ++Sweeps, 0.4);
        MoveTo(reached, archive);
    }

    /// <summary>A block that has moved far is not yet at the top of its new place, so its step grows to match.</summary>
    public void MoveTo(Constellation reached, Archive archive)
    {
        foreach ((int block, Sample sample) in reached.Samples.Index())
        {
            double moved = archive[sample.Space].Distance(sample.Values, At.Samples[block].Values);
            steps[block] = Math.Max(steps[block], Math.Min(StepPerMove * moved, FirstStep));
        }
        At = reached;
    }
}
