namespace CamPlace.Optimization.Studies;

/// <summary>The views rendered so far. When full, it evicts the least recently used.</summary>
/// <param name="mostBytes">The limit that holds however large the views are.</param>
/// <param name="keepsAllThatFits">Whether that is the only limit.</param>
internal sealed class ViewCache(long mostBytes, int blocks, bool keepsAllThatFits)
{
    /// <summary>What the sample, its point and its entry take besides the view.</summary>
    private const long OverheadBytes = 200;

    // The cache is also full once it exceeds both of these, as a search gains nothing from more.
    private const long EnoughBytes = 24 << 20;
    private const int EnoughViewsPerBlock = 120;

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
        bytes += BytesOf(sample);
    }

    /// <summary>Evicts a quarter at a time, so that the sort is rare.</summary>
    public void Trim()
    {
        if (!IsFullerThan(1))
            return;
        foreach (Sample sample in samples.Values.OrderBy(sample => sample.LastUse).ToArray())
        {
            if (!IsFullerThan(0.75))
                break;
            samples.Remove(sample.Point);
            bytes -= BytesOf(sample);
        }
    }

    private bool IsFullerThan(double share) =>
        bytes > share * mostBytes
        || (!keepsAllThatFits && bytes > share * EnoughBytes && Count > share * EnoughViewsPerBlock * blocks);

    private long BytesOf(Sample sample) => keepsAllThatFits ? sample.View.Bytes + OverheadBytes : sample.Bytes;
}
