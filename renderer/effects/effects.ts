import { defineStore } from 'pinia';
import { ref } from 'vue';

/** What is true of the playing effects only, and is not saved. */
export const useEffects = defineStore('effects', () => ({ isPaused: ref(false), particleCount: ref(0) }));
