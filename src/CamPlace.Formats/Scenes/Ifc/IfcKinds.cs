using System.Collections.Frozen;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Tells from a product's class what kind of object it is.</summary>
internal static class IfcKinds
{
    private const string Fittings = """
        Door Stair StairFlight Railing FurnishingElement Furniture SystemFurnitureElement TransportElement Vehicle
        EquipmentElement ElectricalElement Sign Signal ShadingDevice
        DistributionElement DistributionFlowElement DistributionControlElement DistributionChamberElement
        EnergyConversionDevice FlowController FlowFitting FlowMovingDevice FlowSegment FlowStorageDevice FlowTerminal
        FlowTreatmentDevice ElectricDistributionPoint
        Actuator Alarm Controller FlowInstrument ProtectiveDeviceTrippingUnit Sensor UnitaryControlElement
        AirToAirHeatRecovery Boiler Burner Chiller Coil Condenser CooledBeam CoolingTower ElectricGenerator ElectricMotor
        Engine EvaporativeCooler Evaporator HeatExchanger Humidifier MotorConnection SolarDevice Transformer TubeBundle
        UnitaryEquipment AirTerminalBox Damper DistributionBoard ElectricDistributionBoard ElectricTimeControl FlowMeter
        ProtectiveDevice SwitchingDevice Valve CableCarrierFitting CableFitting DuctFitting JunctionBox PipeFitting
        Compressor Fan Pump CableCarrierSegment CableSegment ConveyorSegment DuctSegment PipeSegment
        ElectricFlowStorageDevice Tank AirTerminal AudioVisualAppliance CommunicationsAppliance ElectricAppliance
        FireSuppressionTerminal Lamp LightFixture LiquidTerminal MedicalDevice MobileTelecommunicationsAppliance Outlet
        SanitaryTerminal SpaceHeater StackTerminal WasteTerminal DuctSilencer ElectricFlowTreatmentDevice Filter Interceptor
        """;

    private static readonly FrozenDictionary<string, ObjectKind> KindOfClass = new (ObjectKind Kind, string Classes)[]
    {
        (ObjectKind.Ground, "Site EarthworksElement EarthworksFill ReinforcedSoil GeotechnicalStratum Geomodel Geoslice"),
        (ObjectKind.Foundation, "Pile Footing DeepFoundation CaissonFoundation"),
        (ObjectKind.Wall, "Wall WallElementedCase Column"),
        (ObjectKind.Glazing, "Window CurtainWall"),
        (ObjectKind.Fitting, Fittings),
    }
        .SelectMany(row =>
            row.Classes.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(name => (Name: name, row.Kind))
        )
        .ToFrozenDictionary(entry => $"Ifc{entry.Name}", entry => entry.Kind, StringComparer.OrdinalIgnoreCase);

    /// <summary>A product whose class says nothing, such as a plate or a layer, takes the kind of what it is part of.</summary>
    public static ObjectKind Of(StepEntity product, IEnumerable<StepEntity> wholes) =>
        wholes.Prepend(product).Select(OfClass).FirstOrDefault(kind => kind != ObjectKind.Unknown);

    private static ObjectKind OfClass(StepEntity product) =>
        product.Type switch
        {
            // A space of type GFA measures a storey's gross floor area, walls included.
            "IFCSPACE" => product[9] is ".EXTERNAL." or ".GFA." ? ObjectKind.Unknown : ObjectKind.Room,
            "IFCGEOGRAPHICELEMENT" => product[8] == ".TERRAIN." ? ObjectKind.Ground : ObjectKind.Unknown,
            "IFCPLATE" or "IFCPLATESTANDARDCASE" when product[8] == ".CURTAIN_PANEL." => ObjectKind.Glazing,
            _ => KindOfClass.GetValueOrDefault(product.Type.Replace("STANDARDCASE", "", StringComparison.Ordinal)),
        };
}
