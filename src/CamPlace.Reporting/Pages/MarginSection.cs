using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Pages;

/// <summary>What the cameras have to spare, and how much of the search went into it.</summary>
internal static class MarginSection
{
    public static Html Of(Placement placement)
    {
        if (placement.Margin.Count == 0)
            return Html.None;

        const string Scope = "The figures after the first are over a sample of the points that have the cameras they need.";
        return $"""
            <section id="margin"><h2>Margin</h2>
            <p>Margin, from 0 to 1, is what the cameras have to spare: it rises as each point is seen by more cameras,
              more sharply and from more different directions.</p>
            {FigureList.Of(placement.Margin)}
            <p class="note">{(placement.Margin.Count > 1 ? Scope : "")} {Budget(placement)}</p></section>
            """;
    }

    private static Html Budget(Placement placement) =>
        placement.Search switch
        {
            null => Html.None,
            { MarginViews: > 0 } search => Html.Of(
                $"""
                Once the score stopped rising, the search spent {search.MarginViews:#,0} of its {search.Views:#,0} views on
                margin, at no cost in score.
                """
            ),
            _ => Html.Of($"The search spent none of its budget on margin."),
        };
}
