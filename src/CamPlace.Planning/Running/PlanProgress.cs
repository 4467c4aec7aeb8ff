namespace CamPlace.Planning;

/// <summary>How far a search or a comparison has come. The first report comes once all input has proved good.</summary>
/// <param name="Share">The share of the work that is done, from 0 to 1; null if its end cannot be foreseen.</param>
/// <param name="Status">A few words for a person, such as "best 0.9312 after 1,200 views".</param>
public readonly record struct PlanProgress(double? Share, string Status)
{
    internal static PlanProgress Starting => new(null, "starting");
}
