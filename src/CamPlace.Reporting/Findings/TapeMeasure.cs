using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Core.Scenes;

namespace CamPlace.Reporting.Findings;

/// <summary>Writes lengths as they are read from a tape: to the centimetre, or in feet and inches to a quarter.</summary>
internal sealed class TapeMeasure(bool isImperial)
{
    private const int QuartersPerInch = 4;
    private const int InchesPerFoot = 12;

    private static readonly string[] Quarters = ["", "¼", "½", "¾"];

    public static TapeMeasure For(Site site) =>
        new(
            site.Config.Report.Lengths == LengthSystem.Auto
                ? site.Scene.Axes.Units is LengthUnit.Ft or LengthUnit.In
                : site.Config.Report.Lengths == LengthSystem.Imperial
        );

    /// <summary>The parts are joined by spaces that do not break.</summary>
    public string Read(double metres)
    {
        if (!isImperial)
            return $"{UnitFormatter.Number(metres, 2)}\u00A0m";

        long quarters = (long)Math.Round(metres / LengthUnit.In.InMetres() * QuartersPerInch);
        (long allInches, long quarter) = Math.DivRem(Math.Abs(quarters), QuartersPerInch);
        (long feet, long inches) = Math.DivRem(allInches, InchesPerFoot);
        return $"{(quarters < 0 ? "−" : "")}{(feet > 0 ? $"{feet}′\u00A0" : "")}{inches}{Quarters[quarter]}″";
    }
}
