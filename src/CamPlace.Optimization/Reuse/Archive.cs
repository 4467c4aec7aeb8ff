using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>The study's cached samples, looked up by position or by recent success. No lookup scores them all.</summary>
internal sealed class Archive(Study study)
{
    /// <summary>Samples nearer than this, in scales, count as the same view. Only the latest stays in the elite.</summary>
    private const double DuplicateRadius = 0.1;
    private const int EliteInShortlist = 120;
    private const int GapProbes = 16;

    private readonly Dictionary<IBlockSpace, NearestSampleIndex> indexes = study
        .Domain.Blocks.Distinct()
        .ToDictionary(space => space, space => new NearestSampleIndex(space));
    private readonly HashSet<Sample> samples = [];

    /// <summary>Samples that lately scored well in some partial fusion, the oldest first.</summary>
    private readonly List<Sample> elite = [];

    public NearestSampleIndex this[IBlockSpace space] => indexes[space];

    public void Add(IEnumerable<Sample> rendered)
    {
        foreach (Sample sample in rendered.Where(samples.Add))
            indexes[sample.Space].Add(sample);
        if (samples.Count <= study.CachedViews + study.Domain.Blocks.Count)
            return;
        samples.RemoveWhere(sample => !study.IsCached(sample));
        foreach (NearestSampleIndex index in indexes.Values)
            index.Keep(samples.Contains);
    }

    public void Promote(Sample sample)
    {
        study.Touch(sample);
        NearestSampleIndex index = indexes[sample.Space];
        if (!elite.Remove(sample))
        {
            elite.RemoveAll(other =>
                other.Space == sample.Space && index.Distance(other.Values, sample.Values) < DuplicateRadius
            );
        }
        elite.Add(sample);
        if (elite.Count > EliteInShortlist + 4 * study.Domain.Blocks.Count)
            elite.RemoveAt(0);
    }

    /// <summary>The elite and about <paramref name="others"/> random samples; or all samples, while they are few.</summary>
    public List<Sample> Shortlist(IBlockSpace space, int others)
    {
        IReadOnlyList<Sample> all = indexes[space].Samples;
        List<Sample> chosen = elite.FindAll(sample => sample.Space == space);
        if (all.Count <= others + Math.Min(chosen.Count, EliteInShortlist))
            return [.. all];
        while (chosen.Count > EliteInShortlist)
            chosen.RemoveAt(study.Random.Next(chosen.Count));
        for (int i = 0; i < others; i++)
            chosen.Add(all[study.Random.Next(all.Count)]);
        return chosen;
    }

    /// <summary>
    /// Δ: an estimate of the largest distance from a point of any block to the samples, in the variables' own units.
    /// </summary>
    public double LargestGap() =>
        indexes.Values.Max(index =>
            Enumerable
                .Range(0, GapProbes)
                .Max(_ =>
                {
                    Domain domain = index.Basis.Domain;
                    double[] probe = domain.Snap(domain.Uniform(study.Random))[0].Values;
                    return index
                        .Nearest(probe, 4)
                        .Select(sample => Math.Sqrt(index.Symmetry.SquaredDistance(probe, sample.Values)))
                        .DefaultIfEmpty()
                        .Min();
                })
        );
}
