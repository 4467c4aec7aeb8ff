using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>The stages of <see cref="ReuseSolver"/> on one study, with the views and the peaks that they have found.</summary>
internal sealed class Expedition
{
    /// <summary>The share of the budget at which the survey ends at the latest.</summary>
    private const double SurveyEnd = 0.35;

    private const int SurveyViewsPerBlock = 60;
    private const int FirstClimbs = 5;
    private const int SweepsPerClimb = 6;
    private const int PeaksKept = 8,
        Parents = 4;

    private readonly Study study;
    private readonly Parts parts;
    private readonly Effort effort;
    private readonly Archive archive;
    private readonly BlockAscent ascent;
    private readonly Recombination recombination;

    public Expedition(Study study, Parts parts, Effort effort)
    {
        (this.study, this.parts, this.effort, archive) = (study, parts, effort, new(study));
        (ascent, recombination) = (new(study, archive, parts), new(study, archive, effort.Rounds));
    }

    /// <summary>Constellations that climbs ended on, unlike each other and the best first.</summary>
    public IReadOnlyList<Constellation> Peaks { get; private set; } = [];

    /// <summary>Called every few sweeps, between climbs and within them.</summary>
    public Action? Rested { get; init; }

    /// <summary>The views that a sweep renders for each block. Among many blocks, an opening costs more to prepare.</summary>
    private int ViewsPerSweep =>
        Math.Clamp(study.Domain.Blocks.Count / 24, 1, 4)
        * (ascent.ViewsPerBlock < effort.FrugalViewsPerBlock ? 1 : effort.ViewsPerSweep);

    /// <summary>Finds the first peak.</summary>
    public void SetOut()
    {
        archive.Add(study.Start.Samples);
        Survey();
        var climb = new Climb(parts.HasFlag(Parts.Reuse) ? recombination.Assemble() : study.Best);
        Rested?.Invoke();
        for (int i = 0; i < FirstClimbs; i++)
            Ascend(climb, "block");
        Keep(climb.At);
    }

    /// <summary>Begins from the peaks of another study, which may rank differently in this one.</summary>
    public void Adopt(IEnumerable<Constellation> found)
    {
        study.Phase = new("confirm");
        Constellation[] adopted = [.. study.Evaluate([.. found.Select(peak => peak.Points)]), study.Best];
        Sample[] samples = [.. adopted.SelectMany(peak => peak.Samples)];
        archive.Add(samples);
        Array.ForEach(samples, archive.Promote);
        Array.ForEach(adopted, Keep);
        study.Phase = new("swap");
        if (parts.HasFlag(Parts.Reuse))
            Keep(recombination.Assemble());
    }

    /// <summary>Climbs from kicks of the best peaks, until a share of the budget is spent.</summary>
    public void Explore(double until)
    {
        while (study.Progress < until && parts.HasFlag(Parts.Kicks | Parts.Reuse))
        {
            Constellation parent = Peaks[(int)(Math.Pow(study.Random.NextDouble(), 2) * Math.Min(Peaks.Count, Parents))];
            study.Phase = study.Phase with { Name = "kick" };
            var climb = new Climb(recombination.Kick(parent, Peaks), parent);
            for (bool goOn = true; goOn && climb.Sweeps < 3 * SweepsPerClimb;)
                goOn = Ascend(climb, "block", rival: Peaks[0].Score) && climb.At.Score < Peaks[0].Score;
            Keep(climb.At);
        }
    }

    /// <summary>Spends the rest of the run on the best constellation.</summary>
    public StopReason Polish()
    {
        for (var climb = new Climb(study.Best, study.Best); ;)
            Ascend(climb, "polish");
    }

    /// <summary>Renders likely views all over each space. Of a few draws, it takes the one farthest from what is known.</summary>
    private void Survey()
    {
        study.Phase = new("prior");
        IReadOnlyList<IBlockSpace> blocks = study.Domain.Blocks;
        int atOnce = Math.Max(1, 8 / blocks.Count);
        for (int drawn = 0; drawn < SurveyViewsPerBlock && study.Progress < SurveyEnd; drawn += atOnce)
        {
            var points = new BlockPoint[atOnce * blocks.Count];
            int[] seeds = Array.ConvertAll(points, _ => study.Random.Next());
            study.Spread(points.Length, i => points[i] = Draw(blocks[i % blocks.Count], new(seeds[i])));
            archive.Add(study.Evaluate([.. points.Chunk(blocks.Count)]).SelectMany(constellation => constellation.Samples));
        }
        study.Phase = new("swap");
    }

    private BlockPoint Draw(IBlockSpace space, Random random)
    {
        const double FarEnough = 0.4;
        Atlas atlas = archive[space];
        Domain domain = atlas.Basis.Domain;
        return Enumerable
            .Range(0, parts.HasFlag(Parts.Exclusion) ? 3 : 1)
            .Select(_ => (parts.HasFlag(Parts.Prior) ? domain.Prior(random) : domain.Snap(domain.Uniform(random)))[0])
            .MaxBy(point =>
                atlas.Nearest(point.Values, 1).Sum(near => Math.Min(FarEnough, atlas.Distance(near.Values, point.Values)))
            );
    }

    private void Keep(Constellation reached)
    {
        Constellation[] alike = [.. Peaks.Where(peak => recombination.AreAlike(peak, reached))];
        Constellation kept = alike.Append(reached).MaxBy(peak => peak.Score)!;
        Peaks = [.. Peaks.Except(alike).Append(kept).OrderByDescending(peak => peak.Score).Take(PeaksKept)];
    }

    /// <summary>
    /// Some sweeps and then swaps. It gives up, and returns false, once its pace shows that it will not catch a rival.
    /// </summary>
    private bool Ascend(Climb climb, string phase, double rival = double.NegativeInfinity)
    {
        const int SweepsOfHope = 4;
        study.Phase = new(phase, Delta: archive.LargestGap());
        if (study.Options.Delta0 > 0 && study.Phase.Delta <= study.Options.Delta0)
            throw new RunEndedException(StopReason.Delta0);

        bool hopeful = true;
        for (int sweep = 0; sweep < SweepsPerClimb && hopeful; sweep++)
        {
            ascent.Sweep(climb, ViewsPerSweep);
            hopeful = climb.Sweeps < effort.SweepsOfGrace || climb.At.Score + SweepsOfHope * climb.Pace >= rival;
        }
        foreach (Sample sample in climb.At.Samples)
            archive.Promote(sample);
        study.Phase = study.Phase with { Name = "swap" };
        if (parts.HasFlag(Parts.Reuse) && (hopeful || effort.SwapsWithoutHope))
            climb.MoveTo(recombination.Swap(climb.At), archive);
        Rested?.Invoke();

        // Most proposals are repeats only in a space with steps that is all but exhausted.
        if (ascent.Repeats >= SurveyViewsPerBlock * study.Domain.Blocks.Count)
            throw new RunEndedException(StopReason.Finished);
        return hopeful;
    }
}
