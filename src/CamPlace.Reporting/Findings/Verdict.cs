using CamPlace.Core.Placing;
using CamPlace.Core.Privacy;

namespace CamPlace.Reporting.Findings;

internal enum Standing
{
    /// <summary>Nothing was asked for that a plan could pass or fail.</summary>
    NoTarget,
    Met,

    /// <summary>Nothing is missed in the model, but a warning may make the model's figures untrue.</summary>
    InDoubt,
    NotMet,
}

/// <summary>What was asked of a placement and whether it is met, in one sentence.</summary>
internal sealed class Verdict
{
    private readonly Placement placement;
    private readonly ReportBrief brief;
    private readonly List<ZoneResult> zones;
    private readonly List<string> misses;

    public Verdict(Placement placement, ReportBrief brief)
    {
        this.placement = placement;
        this.brief = brief;
        zones = ZoneResult.Of(placement).FindAll(zone => zone.IsAsked);
        misses = [.. Misses()];
    }

    public Standing Standing =>
        misses.Count > 0 ? Standing.NotMet
        : placement.Warnings.Count > 0 ? Standing.InDoubt
        : HasTarget ? Standing.Met
        : Standing.NoTarget;

    public string Sentence => $"The request was {Request()}{Conditions()}; {Outcome()}.";

    private bool HasTarget => brief.Required is not null || brief.Budget is not null || zones.Count + placement.Privacy.Count > 0;

    /// <summary>Who calibrates with a wand has turned the preference off, and asks nothing of a board.</summary>
    private bool AsksForCalibration => placement.Calibration is { Board.PreferLinked: true };

    private string Cameras => Phrases.Count(placement.Cameras.Count, "camera");

    private string Request()
    {
        string budget = brief.Budget is { } most ? $" within a budget of {Equipment.AmountText(most)}" : "";
        if (brief.Required is not { } required)
        {
            return brief.Budget is not null ? $"for the best cameras{budget}"
                : placement.Search is null ? $"to assess {Cameras} as given"
                : $"to place {Cameras} as well as possible";
        }

        string least = $"at least {Phrases.ExactPercent(required)}";
        return brief.Aim switch
        {
            SearchAim.FewestCameras => $"for the fewest cameras that score {least}",
            SearchAim.LeastCost => $"for the cheapest cameras that score {least}{budget}",
            _ => $"for a score of {least}",
        };
    }

    private string Conditions()
    {
        List<string> conditions = [];
        if (zones.Count > 0)
        {
            string which = zones is [var only] ? $"the zone “{only.Demand.Name}”" : $"{zones.Count} zones";
            string part = brief.Required is { } required ? $"at least {Phrases.ExactPercent(required)}" : "fully";
            conditions.Add($"{which} {part} covered");
        }
        if (placement.Privacy is { Count: > 0 } privacy)
        {
            string which = privacy is [var only] ? $"the privacy zone “{only.Zone}”" : $"{privacy.Count} privacy zones";
            conditions.Add($"{which} out of view");
        }
        if (AsksForCalibration)
            conditions.Add("one calibration that links them all");
        return conditions.Count > 0 ? $", with {Phrases.List(conditions)}" : "";
    }

    private string Outcome()
    {
        // The request names the count unless it sets a score or a budget.
        string count = brief.Required is null && brief.Budget is null ? "" : $" of {Cameras}";
        string cost = placement.Equipment?.Cost is { } amount ? $", at a cost of {Equipment.AmountText(amount)}," : "";
        string plan = $"this plan{count}{cost}";
        string doubts = placement.Warnings.Count == 1 ? "the doubt below is" : "the doubts below are";
        string unreliable = $"cannot be relied on until {doubts} settled";
        return Standing switch
        {
            Standing.NotMet => $"{plan} falls short, as {Phrases.List(misses)}",
            Standing.InDoubt when HasTarget => $"{plan} reaches that in the model, but {unreliable}",
            Standing.InDoubt => $"no minimum was set, and {plan} {unreliable}",
            Standing.Met => $"{plan} meets it{MountingProviso()}",
            _ when AsksForCalibration => $"{plan} allows that calibration, and no minimum was set for its score",
            _ => $"no minimum was set, so {plan} neither passes nor fails",
        };
    }

    private string MountingProviso() =>
        placement.AsInstalled is { Score: var installed } && installed < brief.Required
            ? $" if it is mounted precisely, but scores {Phrases.Percent(installed, brief.Required)} with the usual errors"
            : "";

    private IEnumerable<string> Misses()
    {
        if (placement.Score < brief.Required)
            yield return $"it scores {Phrases.Percent(placement.Score, brief.Required)}";
        if (placement.Equipment?.Cost > brief.Budget)
            yield return "it is over the budget";

        List<ZoneResult> missed = zones.FindAll(zone => zone.IsMissed(brief.Required));
        if (missed.MinBy(zone => zone.Share) is { } worst)
        {
            string share = $"only {Phrases.Percent(worst.Share, brief.Required)} of “{worst.Demand.Name}” is covered";
            yield return missed.Count == 1 ? share : $"{missed.Count} zones miss their demand (at worst, {share})";
        }

        PrivacyExposure[] seen = [.. placement.Privacy.Where(zone => zone.IsSeen)];
        if (seen.Length > 0)
            yield return seen is [var only] ? $"“{only.Zone}” is in view" : $"{seen.Length} privacy zones are in view";
        if (AsksForCalibration && placement.Calibration is { IsLinked: false, Groups.Count: var groups })
            yield return $"a calibration board leaves the cameras in {groups} separate groups";
    }
}
