"""How the self-check names the mistakes that recur throughout the course."""

DARCY = "It looks as if you used Darcy's friction factor where Fanning's belongs. They differ by 4."
FANNING = (
    "It looks as if you used Fanning's friction factor where Darcy's belongs. They differ by 4."
)
RADIUS = "It looks as if you used the radius where the diameter belongs."
DIAMETER = "It looks as if you used the diameter where the radius belongs."
HALF_OF_2A_PLUS = (
    "Either you used the radius where the diameter belongs, as a⁺ for 2a⁺, or you divided by 4 "
    "a friction factor that was already Fanning's, as in √(f/8)."
)
GAP = "Check the hydraulic diameter: between plates it is twice the gap, or four times a."
LOG10 = "It looks as if you used log₁₀ where the formula has ln. In NumPy, ln is np.log."
LN = "It looks as if you used ln where the formula has log₁₀. In NumPy, that is np.log10."
UPSIDE_DOWN = "It looks as if Pr/Pr_t is upside down somewhere."
NO_PR_T = "It looks as if you used Pr where the formula has Pr/Pr_t."
CELSIUS = "It looks as if a temperature went in as Celsius where kelvin is needed."
KELVIN = "That looks like kelvin. The question asks for degrees Celsius."
WALL_CONDITION = (
    "That is for the other wall condition. Is the flux uniform here, or the temperature?"
)
BRANCH = "That is the other branch. Is Pr above Pr_t here, or below it?"
MISPRINTED_PSI = (
    "That follows from Churchill's Ψ as it is misprinted. Test your Ψ at very large Pr."
)
