using CamPlace.Core.Geometry;
using static CamPlace.Tests.Surveying.Building;

namespace CamPlace.Tests.Surveying;

/// <summary>Buildings of many shapes, each with the heights of its floors.</summary>
internal static class Buildings
{
    private static readonly (double, double) Door = (0.9, 2.1);

    public static Dictionary<string, (Func<Building> Build, double[] Floors)> All { get; } =
        new()
        {
            ["office"] = (Office, [0]),
            ["single skin"] = (
                () => Furnish(new Building().Air(Box(0, 0, 0, 6, 5, 3)).Skin("shell", Box(0, 0, 0, 6, 5, 3))),
                [0]
            ),
            ["no floor"] = (
                () => Furnish(new Building().Air(Box(0, 0, 0, 6, 5, 3)).Skin("shell", Box(0, 0, 0, 6, 5, 3), 0)),
                [0]
            ),
            ["open door"] = (() => Furnish(new Building().Room(Box(0, 0, 0, 6, 5, 3), door: Door)), [0]),
            ["hangar"] = (() => new Building().Room(Box(0, 0, 0, 14, 20, 7), door: (12, 6)), [0]),
            ["no ceiling"] = (() => Furnish(new Building().Room(Box(0, 0, 0, 6, 5, 2.7), ceiling: false, Door)), [0]),
            ["extruded plan"] = (ExtrudedPlan, [0]),
            ["low basement"] = (
                () => new Building().Room(Box(0, 0, -2.4, 6, 5, -0.2), false).Room(Box(0, 0, 0, 6, 5, 3)),
                [-2.4, 0]
            ),
            ["three storeys"] = (ThreeStoreys, [0, 3, 6]),
            ["roof off"] = (
                () => new Building().Room(Box(0, 0, 0, 8, 6, 2.8), false, Door).Room(Box(0, 0, 3, 8, 6, 5.8), false),
                [0, 3]
            ),
            ["L"] = (() => Ell(roofed: true), [0]),
            ["L with no ceiling"] = (() => Ell(roofed: false), [0]),
            ["courtyard"] = (Courtyard, [0]),
            ["skylight"] = (Skylight, [0]),
            ["hall"] = (Hall, [0]),
            ["mezzanine"] = (
                () => new Building().Room(Box(0, 0, 0, 12, 10, 7)).Solid("deck", Box(0, 0, 3, 4, 10, 3.2)),
                [0, 3.2]
            ),
            ["pallet racks"] = (PalletRacks, [0]),
            ["tunnel"] = (() => new Building().Air(Box(0, 0, 0, 30, 3, 3)).Skin("tube", Box(0, 0, 0, 30, 3, 3), 4, 5), [0]),
            ["foundations"] = (
                () => Office().Solid("pile", Box(0, 0, -4, 0.4, 0.4, -0.2)).Solid("pile", Box(5, 4, -4, 5.4, 4.4, -0.2)),
                [0]
            ),
            ["block of ground"] = (() => Office().Solid("ground", Box(-3, -3, -3.2, 9, 8, -0.2)), [0]),
        };

    /// <summary>6 × 5 × 3 m, with a table, a cupboard and a wardrobe that is taller than a person.</summary>
    public static Building Office() => Furnish(new Building().Room(Box(0, 0, 0, 6, 5, 3)));

    private static Building Furnish(Building room) =>
        room.Solid("table", Box(2, 2, 0.72, 4, 3, 0.77))
            .Solid("cupboard", Box(5.1, 0.5, 0, 6, 2, 1.5), without: 0)
            .Solid("wardrobe", Box(0.5, 4.4, 0, 3.5, 5, 2.2));

    /// <summary>Walls with neither tops nor bottoms, and doorways of their full height.</summary>
    private static Building ExtrudedPlan() =>
        new Building()
            .Room(Box(0, 0, 0, 10, 7, 2.6), ceiling: false, (1.2, 2.6), 0, 1)
            .Partition("inner", Box(0, 1.4, 0, 10, 1.6, 2.6), (0.9, 2.6), 0, 1)
            .Partition("inner", Box(5, 1.6, 0, 5.3, 7, 2.6), (0.9, 2.6), 0, 1);

    /// <summary>With closed inner rooms, eaves, a balcony and a parapet.</summary>
    private static Building ThreeStoreys()
    {
        var house = new Building();
        foreach (double floor in new[] { 0, 3, 6 })
        {
            house
                .Room(Box(0, 0, floor, 10, 8, floor + 2.8), ceiling: false, Door)
                .Solid("inner", Box(6, 0, floor, 6.1, 8, floor + 2.8))
                .Solid("wardrobe", Box(9.4, 2, floor, 10, 5, floor + 2.2));
        }
        return house
            .Solid("roof", Box(-0.8, -0.8, 8.8, 10.8, 8.8, 9))
            .Skin("parapet", Box(-0.2, -0.2, 9, 10.2, 8.2, 10.1), 0, 1)
            .Solid("balcony", Box(3, 8.2, 2.8, 8, 9.4, 3));
    }

    /// <summary>Its floor slab fills the notch too.</summary>
    private static Building Ell(bool roofed)
    {
        Box south = Box(0, 0, 0, 12, 5, 3);
        Box north = Box(0, 5, 0, 5, 11, 3);
        Building ell = new Building()
            .Air(south)
            .Air(north)
            .Slab("floor", south.Union(north), -0.2)
            .Solid("south", Box(-0.2, -0.2, 0, 12.2, 0, 3))
            .Solid("west", Box(-0.2, 0, 0, 0, 11.2, 3))
            .Solid("east", Box(12, 0, 0, 12.2, 5.2, 3))
            .Solid("north", Box(0, 11, 0, 5.2, 11.2, 3))
            .Solid("notch", Box(5, 5.2, 0, 5.2, 11, 3))
            .Partition("notch", Box(5, 5, 0, 12, 5.2, 3), Door);
        return roofed ? ell.Slab("lid", south, 3).Slab("lid", north, 3) : ell;
    }

    /// <summary>Its decks have head room over and under them, as storeys do.</summary>
    private static Building PalletRacks()
    {
        Building hall = new Building().Room(Box(0, 0, 0, 20, 14, 8));
        foreach ((double y, double z) in new[] { (0, 2.4), (0, 4.8), (6, 2.4), (6, 4.8) })
            hall.Solid("deck", Box(2, y, z, 18, y + 2.4, z + 0.1));
        return hall;
    }

    private static Building Courtyard() =>
        new Building()
            .Room(Box(0, 0, 0, 18, 5, 3))
            .Room(Box(0, 13, 0, 18, 18, 3), door: Door)
            .Room(Box(0, 5.4, 0, 5, 12.6, 3))
            .Room(Box(13, 5.4, 0, 18, 12.6, 3))
            .Solid("paving", Box(5.2, 5.2, -0.2, 12.8, 12.8, 0));

    private static Building Skylight() =>
        new Building()
            .Room(Box(0, 0, 0, 12, 10, 3), ceiling: false)
            .Solid("lid", Box(-0.2, -0.2, 3, 4, 10.2, 3.05))
            .Solid("lid", Box(8, -0.2, 3, 12.2, 10.2, 3.05))
            .Solid("lid", Box(4, -0.2, 3, 8, 3, 3.05))
            .Solid("lid", Box(4, 7, 3, 8, 10.2, 3.05));

    /// <summary>With bodies as large as rooms, and an office that has a ceiling of its own.</summary>
    private static Building Hall() =>
        new Building()
            .Room(Box(0, 0, 0, 24, 16, 8), door: (4, 4))
            .Solid("machine", Box(8, 2, 0, 12, 6, 3))
            .Solid("rack", Box(2, 14.8, 0, 14, 16, 5))
            .Solid("rack", Box(2, 11, 0, 14, 12.2, 5))
            .Solid("container", Box(21.5, 0, 0, 24, 6, 2.6))
            .Room(Box(17, 10, 0, 22, 14, 2.7))
            .Add(Shapes.Dynamic(Shapes.Cuboid(new Vec3(5, 5, 0), new Vec3(5.5, 5.3, 1.8))));
}
