namespace CamPlace.Planning;

internal static class Words
{
    /// <summary>Such as "1 camera" and "2,000 views".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A member of an enum as a config has it.</summary>
    public static string Of(Enum member) => member.ToString().ToLowerInvariant();
}
