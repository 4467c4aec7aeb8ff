using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Staging;

/// <summary>Picks the unit that makes a model the most ordinary size, favouring the units that people use most.</summary>
internal static class UnitGuess
{
    private static readonly (LengthUnit Unit, double Share)[] Usage =
    [
        (LengthUnit.M, 0.55), (LengthUnit.Mm, 0.28), (LengthUnit.Cm, 0.07),
        (LengthUnit.In, 0.07), (LengthUnit.Ft, 0.025), (LengthUnit.Dm, 0.005),
    ];

    public static LengthUnit Of(Model model, UpAxis up)
    {
        int axis = up == UpAxis.Y ? 1 : 2;
        Vec3 size = model.Bounds.Size;
        double width = Math.Max(size.X, size[3 - axis]);
        double[] people = [.. Landmarks.People(model).Select(person => person.Size[axis]).Order()];

        return Usage.MaxBy(usage =>
        {
            double metres = usage.Unit.InMetres();
            return Math.Log(usage.Share)
                + Fit(size[axis] * metres, typical: 3.5, spread: 0.8, worst: size[axis] > width / 100 ? 50 : 0)
                + Fit(width * metres, typical: 10, spread: 1.5, worst: 50)
                + (people.Length > 0 ? Fit(people[^1] * metres, typical: 1.75, spread: 0.1, worst: 8) : 0);
        }).Unit;
    }

    /// <summary>The log-likelihood of a length that is log-normal. A cue that fits no unit costs each the same, <paramref name="worst"/>.</summary>
    private static double Fit(double length, double typical, double spread, double worst) =>
        -Math.Min(worst, Math.Pow(Math.Log(length / typical) / spread, 2) / 2);
}
