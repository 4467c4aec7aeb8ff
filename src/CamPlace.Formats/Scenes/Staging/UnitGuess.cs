using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>Picks the unit that makes a model the most ordinary size, favouring the units that people use most.</summary>
internal static class UnitGuess
{
    private static readonly (LengthUnit Unit, double Share)[] Usage =
    [
        (LengthUnit.M, 0.55),
        (LengthUnit.Mm, 0.28),
        (LengthUnit.Cm, 0.07),
        (LengthUnit.In, 0.07),
        (LengthUnit.Ft, 0.025),
        (LengthUnit.Dm, 0.005),
    ];

    public static LengthUnit Of(Model model, UpAxis up)
    {
        int axis = up == UpAxis.Y ? 1 : 2;
        Vec3 size = model.Bounds.Size;
        double width = Math.Max(size.X, size[3 - axis]);
        double Tallest(IEnumerable<Box> boxes) => boxes.Select(box => box.Size[axis]).DefaultIfEmpty(0).Max();
        (double person, double door) = (Tallest(Landmarks.People(model)), Tallest(Landmarks.Doors(model)));

        return Usage
            .MaxBy(usage =>
            {
                double metres = usage.Unit.InMetres();
                return Math.Log(usage.Share)
                    + Fit(size[axis] * metres, typical: 3.5, spread: 0.8, worst: size[axis] > width / 100 ? 50 : 0)
                    + Fit(width * metres, typical: 10, spread: 1.5, worst: 50)
                    + Fit(person * metres, typical: 1.75, spread: 0.1, worst: 8)
                    + Fit(door * metres, typical: 2.1, spread: 0.1, worst: 4);
            })
            .Unit;
    }

    // The log-likelihood of a log-normal length. A cue that is absent or fits no unit costs each unit the same: the worst.
    private static double Fit(double length, double typical, double spread, double worst) =>
        -Math.Min(worst, Math.Pow(Math.Log(length / typical) / spread, 2) / 2);
}
