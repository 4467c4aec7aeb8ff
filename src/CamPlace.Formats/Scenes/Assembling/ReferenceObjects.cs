using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Assembling;

/// <summary>Finds people, floors and doors by name. Their known size and orientation help to guess unit and up axis.</summary>
internal static class ReferenceObjects
{
    // Enough for a guess. Joining the pieces of people takes quadratic time.
    private const int MaxShapes = 1000;

    /// <summary>The boxes of whole people. Pieces that touch, such as a head and a torso, are taken together.</summary>
    public static IReadOnlyList<Box> People(Model model)
    {
        var people = new List<Box>();
        foreach (Box piece in Boxes(model, shape => shape.Names.Any(NameWords.IsPerson)))
        {
            Box grown = piece.Grow(piece.Size.Length / 20);
            Box[] touched = [.. people.Where(person => !person.Intersect(grown).IsEmpty)];
            people.RemoveAll(touched.Contains);
            people.Add(touched.Aggregate(piece, (whole, other) => whole.Union(other)));
        }
        return people;
    }

    // An object in a group called "Ground floor" need not be a floor, so only an object's own name counts.
    public static IReadOnlyList<Box> Floors(Model model) => [.. Boxes(model, shape => NameWords.IsFloor(shape.Name))];

    public static IReadOnlyList<Box> Doors(Model model) => [.. Boxes(model, shape => NameWords.IsDoor(shape.Name))];

    private static IEnumerable<Box> Boxes(Model model, Func<Shape, bool> test) =>
        model
            .Shapes.Where(shape => shape.First.TriangleCount > 0 && test(shape))
            .Take(MaxShapes)
            .Select(shape => shape.First.Bounds);
}
