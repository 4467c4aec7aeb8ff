using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>The state of one block ascent: its current constellation, and the step size of each block in scales.</summary>
internal sealed class AscentState
{
    private const double FirstStep = 0.12;
    private const double KeptStep = 0.04;
    private const double LeastStep = 0.004;
    private const double MostStep = 0.3;
    private const double Growth = 1.2;
    private const double ShrinkPerMiss = 0.92;
    private const double StepPerMove = 0.3;

    private readonly double[] steps;

    /// <param name="parent">The constellation that this one was made from. The blocks that it kept need smaller steps.</param>
    public AscentState(Constellation start, Constellation? parent = null)
    {
        Current = start;
        Blocks = [.. Enumerable.Range(0, start.Samples.Count)];
        steps = [.. start.Samples.Select(sample => parent?.Samples.Contains(sample) == true ? KeptStep : FirstStep)];
    }

    public Constellation Current { get; private set; }

    /// <summary>The blocks that take part. By default, all do.</summary>
    public int[] Blocks { get; init; }

    public int Sweeps { get; private set; }

    /// <summary>A moving average of the gain in score per sweep.</summary>
    public double GainPerSweep { get; private set; }

    public double Step(int block) => steps[block];

    /// <summary>
    /// Grows a block's step after an improvement and shrinks it otherwise. A step that gets too small is reset.
    /// </summary>
    public void Adapt(int block, int tries, bool improved)
    {
        double step = steps[block] * (improved ? Growth : Math.Pow(ShrinkPerMiss, tries));
        steps[block] = step < LeastStep ? FirstStep / 2 : Math.Min(step, MostStep);
    }

    public void EndSweep(Constellation reached, Archive archive)
    {
        GainPerSweep += (reached.Score - Current.Score - GainPerSweep) * Math.Max(1.0 / ++Sweeps, 0.4);
        MoveTo(reached, archive);
    }

    /// <summary>A block that has moved far is not yet at a local optimum, so its step grows with the distance.</summary>
    public void MoveTo(Constellation reached, Archive archive)
    {
        foreach ((int block, Sample sample) in reached.Samples.Index())
        {
            double moved = archive[sample.Space].Distance(sample.Values, Current.Samples[block].Values);
            steps[block] = Math.Max(steps[block], Math.Min(StepPerMove * moved, FirstStep));
        }
        Current = reached;
    }
}
