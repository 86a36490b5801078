from nx_kleiman.inputs.numbers import NotANumber as NotANumber
from nx_kleiman.inputs.points import Points as Points
from nx_kleiman.inputs.tsp_instance import TspInstance as TspInstance
