namespace CamPlace.Core.Pricing;

/// <summary>How many cameras there are of each of a site's groups.</summary>
internal sealed record Mix(IReadOnlyList<int> Counts)
{
    public int Total => Counts.Sum();

    /// <summary>The mix with one more camera of a group.</summary>
    public Mix With(int group) => new([.. Counts.Select((count, i) => i == group ? count + 1 : count)]);

    /// <summary>Whether it has no more of any group than another mix.</summary>
    public bool IsPartOf(Mix other) => Counts.Zip(other.Counts).All(pair => pair.First <= pair.Second);

    public bool Equals(Mix? other) => other is not null && Counts.SequenceEqual(other.Counts);

    public override int GetHashCode() => Counts.Aggregate(0, HashCode.Combine);
}
