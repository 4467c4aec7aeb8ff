namespace CamPlace.Optimization.Studies;

/// <summary>The views rendered so far. When full, it forgets those that have gone unused the longest.</summary>
/// <param name="mostBytes">The limit that holds however large the views are.</param>
internal sealed class ViewCache(long mostBytes, int blocks)
{
    // A search gains nothing from keeping more than both of these.
    private const long AmpleBytes = 24 << 20;
    private const int AmpleViewsPerBlock = 120;

    private readonly Dictionary<BlockPoint, Sample> samples = [];
    private long bytes;
    private long clock;

    public int Count => samples.Count;

    public Sample? Find(BlockPoint point) => samples.GetValueOrDefault(point);

    public void Touch(Sample sample) => sample.LastUse = ++clock;

    public void Add(Sample sample)
    {
        Touch(sample);
        samples.Add(sample.Point, sample);
        bytes += sample.Bytes;
    }

    /// <summary>Forgets a quarter at a time, so that the sort is rare.</summary>
    public void Trim()
    {
        if (!IsFullerThan(1))
            return;
        foreach (Sample sample in samples.Values.OrderBy(sample => sample.LastUse).ToArray())
        {
            if (!IsFullerThan(0.75))
                break;
            samples.Remove(sample.Point);
            bytes -= sample.Bytes;
        }
    }

    private bool IsFullerThan(double share) =>
        bytes > share * mostBytes || bytes > share * AmpleBytes && Count > share * AmpleViewsPerBlock * blocks;
}
