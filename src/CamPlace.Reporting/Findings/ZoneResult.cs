using CamPlace.Core.Objectives;
using CamPlace.Core.Placing;

namespace CamPlace.Reporting.Findings;

/// <summary>What a zone asks for, and how much of it gets that.</summary>
/// <param name="MedianPxPerM">Over its covered points; zero if it has none.</param>
internal sealed record ZoneResult(ZoneDemand Demand, double Share, double MedianPxPerM)
{
    private const string WholeDensityKey = "median_px_per_m";

    /// <summary>As a result states it, so that the report and the exit code round alike.</summary>
    private const int ShareDecimals = 6;

    /// <summary>Whether it is one of the user's zones, and counts for the score.</summary>
    public bool IsAsked => Demand is { Name: not null, Weight: > 0 };

    /// <summary>The zones in the config's order, then the rest of the target if there is any.</summary>
    public static List<ZoneResult> Of(Placement placement)
    {
        ILookup<string, double> figures = placement.Figures.ToLookup(figure => figure.Key, figure => figure.Value);
        List<ZoneResult> results = [];
        foreach (ZoneDemand zone in placement.Site.Objective.Traits.Zones)
        {
            if (figures.Contains(zone.ShareKey))
                results.Add(new(zone, figures[zone.ShareKey].First(), figures[zone.DensityKey].First()));
            else if (zone.Name is not null)
                results.Add(new(zone, placement.Score, figures[WholeDensityKey].FirstOrDefault()));
        }
        return results;
    }

    /// <summary>A zone must be covered as far as the whole target must, and wholly if no score is required.</summary>
    public bool IsMissed(double? required) => IsAsked && Math.Round(Share, ShareDecimals) < (required ?? 1);
}
