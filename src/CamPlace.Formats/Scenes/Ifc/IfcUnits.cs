using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>A project's units of length and angle.</summary>
/// <param name="Metres">Null if the project declares no unit of length.</param>
internal sealed record IfcUnits(double? Metres, double Radians)
{
    private const int MaxConversions = 4;

    public static IfcUnits Of(StepEntity project)
    {
        List<StepEntity> units = project.Optional(8)?.Existing(0) ?? [];
        double? Factor(string kind) => units.Find(unit => unit[1] == kind) is { } unit ? InBaseUnits(unit, 0) : null;
        return new(Factor(".LENGTHUNIT."), Factor(".PLANEANGLEUNIT.") ?? 1);
    }

    private static double InBaseUnits(StepEntity unit, int depth) =>
        (unit.Type, unit[2]) switch
        {
            ("IFCSIUNIT", "$") => 1,
            ("IFCSIUNIT", ".DECI.") => 0.1,
            ("IFCSIUNIT", ".CENTI.") => 0.01,
            ("IFCSIUNIT", ".MILLI.") => 0.001,
            ("IFCSIUNIT", ".MICRO.") => 1e-6,
            ("IFCSIUNIT", ".KILO.") => 1000,
            ("IFCCONVERSIONBASEDUNIT" or "IFCCONVERSIONBASEDUNITWITHOFFSET", _)
                when depth < MaxConversions && unit.Required(3) is var measure && measure.Number(0) > 0 => measure.Number(0)
                * InBaseUnits(measure.Required(1), depth + 1),
            _ => throw unit.Error("is no unit that is known"),
        };
}
