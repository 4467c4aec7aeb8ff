using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>The study's cached samples, found by place or by merit. No question needs the score of them all.</summary>
internal sealed class Archive(Study study)
{
    /// <summary>Samples nearer than this, in scales, are versions of one view. Only the latest stays in the elite.</summary>
    private const double Niche = 0.1;
    private const int EliteOffered = 120;
    private const int GapProbes = 16;

    private readonly Dictionary<IBlockSpace, Atlas> atlases = study
        .Domain.Blocks.Distinct()
        .ToDictionary(space => space, space => new Atlas(space));
    private readonly HashSet<Sample> samples = [];

    /// <summary>Samples that lately did well in some opening, the oldest first.</summary>
    private readonly List<Sample> elite = [];

    public Atlas this[IBlockSpace space] => atlases[space];

    public void Add(IEnumerable<Sample> rendered)
    {
        foreach (Sample sample in rendered.Where(samples.Add))
            atlases[sample.Space].Add(sample);
        if (samples.Count <= study.CachedViews + study.Domain.Blocks.Count)
            return;
        samples.RemoveWhere(sample => !study.Holds(sample));
        foreach (Atlas atlas in atlases.Values)
            atlas.Keep(samples.Contains);
    }

    public void Promote(Sample sample)
    {
        study.Touch(sample);
        Atlas atlas = atlases[sample.Space];
        if (!elite.Remove(sample))
            elite.RemoveAll(other => other.Space == sample.Space && atlas.Distance(other.Values, sample.Values) < Niche);
        elite.Add(sample);
        if (elite.Count > EliteOffered + 4 * study.Domain.Blocks.Count)
            elite.RemoveAt(0);
    }

    /// <summary>The elite and about so many other samples at random; or all samples, while they are few.</summary>
    public List<Sample> Shortlist(IBlockSpace space, int others)
    {
        IReadOnlyList<Sample> all = atlases[space].Samples;
        List<Sample> chosen = elite.FindAll(sample => sample.Space == space);
        if (all.Count <= others + Math.Min(chosen.Count, EliteOffered))
            return [.. all];
        while (chosen.Count > EliteOffered)
            chosen.RemoveAt(study.Random.Next(chosen.Count));
        for (int i = 0; i < others; i++)
            chosen.Add(all[study.Random.Next(all.Count)]);
        return chosen;
    }

    /// <summary>
    /// Δ: an estimate of the largest distance from a point of any block to the samples, in the variables' own units.
    /// </summary>
    public double LargestGap() =>
        atlases.Values.Max(atlas =>
            Enumerable
                .Range(0, GapProbes)
                .Max(_ =>
                {
                    Domain domain = atlas.Basis.Domain;
                    double[] probe = domain.Snap(domain.Uniform(study.Random))[0].Values;
                    return atlas
                        .Nearest(probe, 4)
                        .Select(sample => Math.Sqrt(atlas.Symmetry.SquaredDistance(probe, sample.Values)))
                        .DefaultIfEmpty()
                        .Min();
                })
        );
}
