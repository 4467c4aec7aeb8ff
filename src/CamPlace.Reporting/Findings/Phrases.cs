namespace CamPlace.Reporting.Findings;

/// <summary>Counts, lists, amounts and shares within a sentence.</summary>
internal static class Phrases
{
    /// <summary>A result states its score to a millionth.</summary>
    private const int MostDecimals = 4;

    /// <summary>Such as "1 camera" and "2 cameras".</summary>
    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    /// <summary>An amount to three digits.</summary>
    public static string Amount(double amount) =>
        UnitFormatter.Number(amount, amount > 0 ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(amount)), 0, 6) : 0);

    /// <summary>A share that the user gave, with all its decimals.</summary>
    public static string ExactPercent(double share) => FormattableString.Invariant($"{100 * share:0.####}%");

    /// <summary>
    /// A share to one decimal of a percent, or to as many more as keep it on its own side of nothing, of all and of what is
    /// required: 94.96% must not read as the 95% that it misses.
    /// </summary>
    public static string Percent(double share, double? required = null)
    {
        if (share is 0 or 1)
            return ExactPercent(share);

        int decimals = 1;
        while (decimals < MostDecimals && Misleads(Math.Round(share, decimals + 2)))
            decimals++;
        return UnitFormatter.Number(100 * share, decimals) + "%";

        bool Misleads(double rounded) => rounded is 0 or 1 || (rounded < required) != (share < required);
    }
}
