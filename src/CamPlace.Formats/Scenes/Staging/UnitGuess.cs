using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>
/// Ranks units by how ordinary a size they give a model, favouring those that people use most. Size alone cannot always
/// tell: a room in feet is a hall in metres.
/// </summary>
internal sealed class UnitGuess
{
    /// <summary>The log of the odds beyond which one unit rules out another.</summary>
    private static readonly double Decisive = Math.Log(50);

    private static readonly (LengthUnit Unit, double Share)[] Usage =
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
        (height, width) = (size[axis], Math.Max(size.X, size[3 - axis]));
        (person, door) = (Tallest(Landmarks.People(model)), Tallest(Landmarks.Doors(model)));
        ranked =
        [
            .. Usage
                .Select(usage => (usage.Unit, LogOdds: Math.Log(usage.Share) + Fit(usage.Unit.InMetres())))
                .OrderByDescending(candidate => candidate.LogOdds),
        ];
    }

    public LengthUnit Best => ranked[0].Unit;

    /// <summary>The other units that the best does not rule out, the likeliest first.</summary>
    public IReadOnlyList<LengthUnit> Rivals =>
        [.. ranked[1..].Where(rival => ranked[0].LogOdds - rival.LogOdds < Decisive).Select(rival => rival.Unit)];

    /// <summary>Whether the best unit rules out even one that the file declares.</summary>
    public bool RulesOut(double metresPerUnit) => ranked[0].LogOdds - Fit(metresPerUnit) > Decisive;

    private double Fit(double metresPerUnit)
    {
        bool isFlat = height <= width / 100;
        return LogLikelihood(height * metresPerUnit, typical: 3.5, spread: 0.8, worst: isFlat ? 0 : 50)
            + LogLikelihood(width * metresPerUnit, typical: 10, spread: 1.5, worst: 50)
            + LogLikelihood(person * metresPerUnit, typical: 1.75, spread: 0.1, worst: 8)
            + LogLikelihood(door * metresPerUnit, typical: 2.1, spread: 0.1, worst: 4);
    }

    // Lengths are taken as log-normal. A cue that is absent or fits no unit costs each unit the same: the worst.
    private static double LogLikelihood(double length, double typical, double spread, double worst) =>
        -Math.Min(worst, Math.Pow(Math.Log(length / typical) / spread, 2) / 2);
}
