using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Pages;

/// <summary>What to check before mounting the cameras.</summary>
internal sealed class WarningList(Placement placement)
{
    /// <summary>More would push the rest of the report off the first screen.</summary>
    private const int MaxInHeader = 5;

    private readonly IReadOnlyList<string> warnings = placement.Warnings;

    public Html InHeader()
    {
        if (warnings.Count == 0)
            return Html.None;

        Html more = $"""<p><a href="#all-warnings">See all {warnings.Count} warnings</a></p>""";
        return $"""
            <aside id="warnings"><h3>Doubts to settle before mounting</h3>
            <ul>{warnings.Take(MaxInHeader).Select(Item)}</ul>{(warnings.Count > MaxInHeader ? more : Html.None)}</aside>
            """;
    }

    /// <summary>A section with all of them; nothing if the header has them all.</summary>
    public Html InFull()
    {
        if (warnings.Count <= MaxInHeader)
            return Html.None;
        return $"""<section id="all-warnings"><h2>All warnings</h2><ul>{warnings.Select(Item)}</ul></section>""";
    }

    /// <summary>Warnings are worded to follow "warning: ". One that starts with a name or a key must keep its case.</summary>
    private Html Item(string warning)
    {
        bool startsWithWord = Starts("the ") && !placement.Cameras.Any(camera => Starts(camera.Name + " "));
        return $"<li>{(startsWithWord ? "T" + warning[1..] : warning)}</li>";

        bool Starts(string text) => warning.StartsWith(text, StringComparison.Ordinal);
    }
}
