using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>
/// Ranks units by how ordinary a size they give a model, favouring those that people use most. Size alone cannot always
/// decide: a room drawn in feet has the same numbers as a hall drawn in metres.
/// </summary>
internal sealed class UnitGuess
{
    /// <summary>The log of the odds beyond which one unit rules out another.</summary>
    private static readonly double DecisiveLogOdds = Math.Log(50);

    private static readonly (LengthUnit Unit, double Share)[] Priors =
    [
        (LengthUnit.M, 0.55),
        (LengthUnit.Mm, 0.28),
        (LengthUnit.Cm, 0.07),
        (LengthUnit.In, 0.07),
        (LengthUnit.Ft, 0.025),
        (LengthUnit.Dm, 0.005),
    ];

    private readonly double height;
    private readonly double width;
    private readonly double person;
    private readonly double door;
    private readonly (LengthUnit Unit, double LogOdds)[] ranked;

    public UnitGuess(Model model, UpAxis up)
    {
        int axis = up == UpAxis.Y ? 1 : 2;
        double Tallest(IEnumerable<Box> boxes) => boxes.Select(box => box.Size[axis]).DefaultIfEmpty(0).Max();

        Vec3 size = model.Bounds.Size;
        height = size[axis];
        width = Math.Max(size.X, size[3 - axis]);
        person = Tallest(ReferenceObjects.People(model));
        door = Tallest(ReferenceObjects.Doors(model));
        ranked =
        [
            .. Priors
                .Select(prior => (prior.Unit, LogOdds: Math.Log(prior.Share) + Fit(prior.Unit.InMetres())))
                .OrderByDescending(candidate => candidate.LogOdds),
        ];
    }

    public LengthUnit Best => ranked[0].Unit;

    /// <summary>The other units that the best does not rule out, the likeliest first.</summary>
    public IReadOnlyList<LengthUnit> Alternatives =>
        [.. ranked[1..].Where(other => ranked[0].LogOdds - other.LogOdds < DecisiveLogOdds).Select(other => other.Unit)];

    /// <summary>Whether the best unit rules out even one that the file declares.</summary>
    public bool RulesOut(double metresPerUnit) => ranked[0].LogOdds - Fit(metresPerUnit) > DecisiveLogOdds;

    private double Fit(double metresPerUnit)
    {
        bool isFlat = height <= width / 100;
        return LogLikelihood(height * metresPerUnit, typical: 3.5, sigma: 0.8, maxCost: isFlat ? 0 : 50)
            + LogLikelihood(width * metresPerUnit, typical: 10, sigma: 1.5, maxCost: 50)
            + LogLikelihood(person * metresPerUnit, typical: 1.75, sigma: 0.1, maxCost: 8)
            + LogLikelihood(door * metresPerUnit, typical: 2.1, sigma: 0.1, maxCost: 4);
    }

    // Lengths are taken as log-normal. The cost is capped, so a cue that is absent or fits no unit costs all units the same.
    private static double LogLikelihood(double length, double typical, double sigma, double maxCost) =>
        -Math.Min(maxCost, Math.Pow(Math.Log(length / typical) / sigma, 2) / 2);
}
