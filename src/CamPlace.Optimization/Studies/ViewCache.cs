namespace CamPlace.Optimization.Studies;

/// <summary>The views rendered so far. Past its capacity it forgets those that have gone unused the longest.</summary>
internal sealed class ViewCache(long capacity)
{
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
        if (bytes <= capacity)
            return;
        foreach (Sample sample in samples.Values.OrderBy(sample => sample.LastUse).ToArray())
        {
            if (bytes <= capacity / 4 * 3)
                break;
            samples.Remove(sample.Point);
            bytes -= sample.Bytes;
        }
    }
}
