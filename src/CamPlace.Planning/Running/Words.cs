using CamPlace.Core.Pricing;

namespace CamPlace.Planning;

internal static class Words
{
    /// <summary>Such as "1 camera" and "2,000 views".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A member of an enum as a config has it.</summary>
    public static string Of(Enum member) => member.ToString().ToLowerInvariant();

    /// <summary>Such as "2 dome + 1 bullet".</summary>
    public static string Of(TriedMix mix) =>
        string.Join(" + ", mix.Counts.Select(model => $"{model.Value} {model.Key}").DefaultIfEmpty("no new camera"));
}
